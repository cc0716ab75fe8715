/* cadi render. */
#include <png.h>

#include "analysis/picture.h"
#include "tests/support/models.h"
#include "tests/support/shell.h"

typedef struct {
    size_t width, height;
    Pixel *pixels;
} Picture;

static Picture render(Shell *sh, const char *parts, const char *options)
{
    assert_runs(sh, 0, "printf 'GEOMETRY\\n%s\\nEND\\nFINISHED\\n' | cadi render %s -o a.png", parts, options);
    shell_read(sh, "a.png");
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_memory(&image, sh->file_text.bytes, sh->file_text.length));
    image.format = PNG_FORMAT_RGB;
    const Picture picture = {image.width, image.height, NEW_ZEROED(Pixel, (size_t)image.width * image.height)};
    CHECK(picture.pixels != NULL && png_image_finish_read(&image, NULL, picture.pixels, 0, NULL),
          "the PNG cannot be read");
    return picture;
}

static long colour_at(Picture picture, size_t column, size_t row)
{
    const Pixel pixel = picture.pixels[row * picture.width + column];
    return (long)pixel.red << 16 | (long)pixel.green << 8 | pixel.blue;
}

#define WHITE 0xFFFFFF

SHELL_TEST(a_disc_fills_its_frame_and_has_a_smooth_edge_of_the_right_area)
{
    const Picture picture = render(sh, "P\\n+RCC 500 0 0 0 0 1 7", "--size 300x200 --view top");
    assert_int_equal(picture.width, 300);
    assert_int_equal(picture.height, 200);
    const double full = 255 - picture.pixels[100 * 300 + 150].red;
    double area = 0;
    size_t partly = 0;
    for (size_t i = 0; i < picture.width * picture.height; i++) {
        const double cover = (255 - picture.pixels[i].red) / full;
        area += cover;
        partly += cover > 0.1 && cover < 0.9;
    }
    assert_near(area, PI * 90 * 90, 15);
    assert_true(partly > 300);
    free(picture.pixels);
}

#define LEFT_AND_HIGH_RIGHT "A\\n+SPH 0 0 0 1\\nEND\\nB\\n+SPH 2 0 2 1"

SHELL_TEST(views_are_not_mirrored_and_each_part_or_material_has_its_colour)
{
    Picture picture = render(sh, LEFT_AND_HIGH_RIGHT, "--size 100x100 --view front");
    assert_true(colour_at(picture, 27, 72) != WHITE && colour_at(picture, 72, 27) != WHITE);
    assert_true(colour_at(picture, 27, 27) == WHITE && colour_at(picture, 27, 72) != colour_at(picture, 72, 27));
    free(picture.pixels);
    picture = render(sh, LEFT_AND_HIGH_RIGHT, "--size 100x100 --view 90,0 --material 4:A,B");
    assert_true(colour_at(picture, 27, 27) != WHITE && colour_at(picture, 27, 27) == colour_at(picture, 72, 72));
    assert_true(colour_at(picture, 20, 20) != colour_at(picture, 36, 36)); /* it is shaded */
    free(picture.pixels);
}

SHELL_TEST(a_cut_takes_away_the_near_side_and_shows_what_is_within)
{
    static const char cored[] = "A\\n+BOX -2 -2 -2 4 0 0 0 4 0 0 0 4\\n-SPH 0 0 0 1\\nEND\\nB\\n+SPH 0 0 0 1";
    static const char *const options[] = {"--view front", "--view front --cut y=-1.5", "--view front --cut y",
                                          "--view back --cut y=0.5"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        const Picture picture = render(sh, cored, options[i]);
        assert_int_equal(picture.width, 1024);
        assert_int_equal(colour_at(picture, 512, 384) != colour_at(picture, 512, 100), i >= 2);
        free(picture.pixels);
    }
}

SHELL_TEST(a_model_with_nothing_left_gives_a_blank_picture)
{
    const Picture picture = render(sh, "P\\n+SPH 0 0 0 1\\n*SPH 5 0 0 1", "--size 1x1");
    assert_int_equal(colour_at(picture, 0, 0), WHITE);
    free(picture.pixels);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(a_disc_fills_its_frame_and_has_a_smooth_edge_of_the_right_area),
        shell_test(views_are_not_mirrored_and_each_part_or_material_has_its_colour),
        shell_test(a_cut_takes_away_the_near_side_and_shows_what_is_within),
        shell_test(a_model_with_nothing_left_gives_a_blank_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
