find_package(Eigen3 3.4 REQUIRED NO_MODULE)
precedent_library(Eigen3::Eigen)
# The matrix product is twice as fast when it may fuse each multiplication with its addition.
target_compile_options(precedent_rescoring PRIVATE -ffp-contract=fast)
