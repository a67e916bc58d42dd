#ifndef A68_LIBRARY_H
#define A68_LIBRARY_H

#endif
