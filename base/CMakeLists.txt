pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)
precedent_library(fmt::fmt nlohmann_json::nlohmann_json ICU::uc ICU::i18n ICU::data Threads::Threads PkgConfig::XXHASH)
set_source_files_properties(resources.cpp PROPERTIES COMPILE_DEFINITIONS PRECEDENT_VERSION="${PROJECT_VERSION}")
