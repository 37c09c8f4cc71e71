pkg_check_modules(FILE_FORMATS REQUIRED IMPORTED_TARGET expat zlib liblzma libzip uchardet)
precedent_library(PkgConfig::FILE_FORMATS)
