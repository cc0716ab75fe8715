/* Binary STL, in millimetres. */
#ifndef EXPORT_STL_FILE_H
#define EXPORT_STL_FILE_H

#include "base/sink.h"
#include "export/product.h"

/* The meshes of the products that were made, one closed shell after another. The sink remembers any failure. */
void write_stl(Sink *sink, const Product *products, size_t count);

#endif
