/* The version of all three programs. The Makefile reads it from here. */
#ifndef BASE_VERSION_H
#define BASE_VERSION_H

#define PROJECT_VERSION "1.0.0"

#endif
