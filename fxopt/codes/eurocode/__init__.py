"""EN 1993-1-1:2005. Here y is the major axis and z the minor, as the standard has them."""
