pkg_check_modules(FILE_FORMATS REQUIRED IMPORTED_TARGET expat zlib liblzma libzip uchardet sqlite3 gumbo md4c)
precedent_library(PkgConfig::FILE_FORMATS)
