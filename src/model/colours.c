#include "model/colours.h"

/* Steps of the golden ratio round the colour circle keep neighbouring numbers far apart. */
static Colour nth_colour(double number, double saturation)
{
    const double hue = 6 * fmod(0.58 + number * 0.6180339887498949, 1);
    double channels[3];
    for (int i = 0; i < 3; i++) {
        const double k = fmod(5 - 2 * i + hue, 6);
        channels[i] = 0.94 * (1 - saturation * clamp(lesser(k, 4 - k), 0, 1));
    }
    return (Colour){channels[0], channels[1], channels[2]};
}

Colour part_colour(const Model *model, Index part)
{
    const int32_t material = model->parts.items[part].material;
    return material != NO_MATERIAL ? nth_colour(material, 0.5) : nth_colour(part, 0.45);
}
