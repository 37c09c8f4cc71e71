precedent_library()
precedent_embed(precedent_similarity precedent::similarity::structure_tables "${CMAKE_CURRENT_SOURCE_DIR}/structure/tables")
