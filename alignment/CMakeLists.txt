precedent_library()
# Its loops over sentence positions are vectorised only at this level.
set_source_files_properties(words/hmm.cpp PROPERTIES COMPILE_OPTIONS -O3)
