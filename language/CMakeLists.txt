precedent_library()

pkg_check_modules(XAPIAN REQUIRED IMPORTED_TARGET GLOBAL xapian-core)
target_link_libraries(precedent_language PUBLIC PkgConfig::XAPIAN)
