"""Eight designs at a time: the vector type, and the compiling of kernels."""
