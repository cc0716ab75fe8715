/* A part as the kernel is told it. */
#ifndef EXPORT_RECIPE_H
#define EXPORT_RECIPE_H

#include "analysis/scene.h"
#include "export/protocol.h"

/* Zeroed, it is empty. */
typedef struct {
    ARRAY_OF(KernelStep) steps; /* one for each of the scene's */
    FormStore store;
} Recipe;

/* Replaces the recipe, from a scene of one part. `scale` and `weld` are as for form_of_body. False if there is no
   memory. */
bool recipe_write(Recipe *recipe, const Scene *scene, double scale, double weld);
void recipe_free(Recipe *recipe);

#endif
