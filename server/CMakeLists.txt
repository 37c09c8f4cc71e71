precedent_library()
