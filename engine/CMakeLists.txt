find_package(CURL REQUIRED)
precedent_library(CURL::libcurl)
