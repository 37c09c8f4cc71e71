precedent_library()
find_library(CLD2 cld2 REQUIRED)
target_link_libraries(precedent_translation PRIVATE ${CLD2})
