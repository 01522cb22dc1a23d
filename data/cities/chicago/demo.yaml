# Where the demo's outbreak is.
outbreak: Logan Square
