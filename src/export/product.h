/* One part as a checked solid: the kernel is asked in one way after another, until the rays agree with it. */
#ifndef EXPORT_PRODUCT_H
#define EXPORT_PRODUCT_H

#include "export/kernel_link.h"
#include "model/model.h"

typedef struct {
    bool mesh;        /* for STL; otherwise STEP entities */
    double tolerance; /* of the mesh, in millimetres; 0 suits it to each part's size */
    unsigned seconds; /* of processor time for one attempt; 0 suits it to each part's bodies */
} ProductOptions;

typedef enum {
    PRODUCT_NONE, /* not attempted */
    PRODUCT_MADE,
    PRODUCT_EMPTY,
    PRODUCT_FAILED,
    PRODUCT_NO_KERNEL, /* the kernel did not start */
    PRODUCT_NO_MEMORY,
} ProductState;

/* Zeroed, it is none. */
typedef struct {
    ProductState state;
    Solid solid;
    Text remark; /* why it failed, or what a solid that was made lacks */
    Place place; /* that the remark is about */
} Product;

void product_make(Product *product, const Model *model, Index part, const ProductOptions *options, Kernel *kernel);
void product_free(Product *product);

#endif
