#include "export/recipe.h"

bool recipe_write(Recipe *recipe, const Scene *scene, double scale, double weld)
{
    recipe->steps.count = 0;
    form_store_clear(&recipe->store);
    for (Index s = 0; s < scene->steps.count; s++) {
        const Step *step = &scene->steps.items[s];
        KernelStep sent = {.operation = s == scene->chains.items[step->chain].first_step ? KERNEL_BEGIN
                                        : step->operation == NODE_UNION                  ? KERNEL_UNITE
                                        : step->operation == NODE_DIFFERENCE             ? KERNEL_SUBTRACT
                                                                                         : KERNEL_INTERSECT,
                           .chain = step->operand};
        if ((step->body != NULL && !form_of_body(step->body, scale, weld, &recipe->store, &sent.form)) ||
            !ARRAY_PUSH(&recipe->steps, sent))
            return false;
    }
    return true;
}

void recipe_free(Recipe *recipe)
{
    ARRAY_FREE(&recipe->steps);
    form_store_free(&recipe->store);
}
