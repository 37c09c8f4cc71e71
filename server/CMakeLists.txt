find_package(LibXml2 REQUIRED)
find_package(OpenSSL REQUIRED)
find_package(Poco REQUIRED COMPONENTS Net NetSSL)
precedent_library(Poco::Net Poco::NetSSL OpenSSL::SSL LibXml2::LibXml2)
