pkg_check_modules(PQXX REQUIRED IMPORTED_TARGET libpqxx libpq)
precedent_library(PkgConfig::PQXX)
precedent_embed(precedent_schema precedent::schema::migration_files "${CMAKE_CURRENT_SOURCE_DIR}/migrations")
