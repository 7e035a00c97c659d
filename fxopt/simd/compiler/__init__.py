"""From a kernel's Python to object code. Only this imports Numba, and only to compile."""
