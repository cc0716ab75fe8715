#include "export/png_file.h"

#include <errno.h>
#include <png.h>

_Static_assert(sizeof(Pixel) == 3, "libpng takes the pixels as packed bytes");

void write_png(const Pixel *pixels, unsigned width, unsigned height, Sink *sink)
{
    png_image image = {.version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    char *bytes = malloc(size);
    if (bytes != NULL && png_image_write_to_memory(&image, bytes, &size, 0, pixels, 0, NULL) != 0)
        sink_write(sink, bytes, size);
    else
        sink_fail(sink, ENOMEM);
    free(bytes);
}
