"""Makes, serves and records small real language models. The product never needs this package."""
