#include "amrf/model.h"

void amrf_model_free(AmrfModel *model)
{
    for (AmrfSection section = 0; section < AMRF_SECTIONS; section++)
        ARRAY_FREE(&model->sections[section]);
    ARRAY_FREE(&model->links);
    free(model->edges);
    arena_free(&model->arena);
    *model = (AmrfModel){0};
}

const char *amrf_section_noun(AmrfSection section)
{
    static const char *const nouns[AMRF_SECTIONS] = {"point", "unit vector", "curve", "surface", "vertex",
                                                     "edge",  "loop",        "face",  "shell"};
    return nouns[section];
}

const char *amrf_entity_noun(AmrfSection section, const AmrfEntity *entity)
{
    static const char *const nouns[AMRF_SHAPES] = {NULL,       "line",  "circle",   "ellipse", "hyperbola", "parabola",
                                                   "B-spline", "plane", "cylinder", "cone",    "sphere"};
    return entity->shape == AMRF_NO_SHAPE ? amrf_section_noun(section) : nouns[entity->shape];
}
