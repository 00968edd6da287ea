#include <png.h>
#include <tiffio.h>

#include "formats/reading.h"

namespace octavo::test {
namespace {

/// Above 32767, to catch a reader that takes them as signed.
const std::vector<double> bright = sample_values(900);

std::string slice_bytes(int z, SampleType type = SampleType::u16,
                        const std::vector<double>& values = bright) {
  return stored_as(type, values, std::endian::native)
      .substr(24 * z * sample_size(type), 24 * sample_size(type));
}

std::string png_of(const std::string& pixels, unsigned format = PNG_FORMAT_LINEAR_Y,
                   const std::string& palette = "", unsigned height = 4) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = 6;
  image.height = height;
  image.format = format;
  image.colormap_entries = palette.size() / 3;
  std::string file(4096, '\0');
  png_alloc_size_t size = file.size();
  png_image_write_to_memory(&image, file.data(), &size, 0, pixels.data(), 0, palette.data());
  return file.substr(0, size);
}

struct TiffStyle {
  const char* mode = "w";
  int compression = COMPRESSION_NONE;
  bool tiled = false;
  std::function<void(TIFF*, int page)> adjust = [](TIFF*, int) {};
};

std::string tiff_of(const std::vector<std::string>& pages, const TiffStyle& style = {}) {
  const Scratch scratch;
  TIFF* tiff = TIFFOpen((scratch / "a").c_str(), style.mode);
  for (int number = 0; std::string page : pages) {
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, 6);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, 4);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 16);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, style.compression);
    style.adjust(tiff, number++);
    if (style.tiled) {
      TIFFSetField(tiff, TIFFTAG_TILEWIDTH, 16);
      TIFFSetField(tiff, TIFFTAG_TILELENGTH, 16);
      std::string tile(512, '\0');
      for (int y = 0; y < 4; ++y) tile.replace(32 * y, 12, page, 12 * y, 12);
      TIFFWriteEncodedTile(tiff, 0, tile.data(), std::ssize(tile));
    } else {
      TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, 3);
      const tmsize_t row = TIFFScanlineSize(tiff);
      for (unsigned strip = 0, at = 0; at < page.size(); ++strip) {
        at += TIFFWriteEncodedStrip(tiff, strip, &page[at], row * (strip % 2 == 0 ? 3 : 1));
      }
    }
    TIFFWriteDirectory(tiff);
  }
  TIFFClose(tiff);
  return contents_of(scratch / "a");
}

const std::vector<std::string> three_pages{slice_bytes(0), slice_bytes(1), slice_bytes(2)};

TiffStyle with(std::function<void(TIFF*, int)> adjust) {
  return {"w", COMPRESSION_NONE, false, std::move(adjust)};
}

TiffStyle described(const char* text) {
  return with([text](TIFF* tiff, int) {
    TIFFSetField(tiff, TIFFTAG_IMAGEDESCRIPTION, text);
    TIFFSetField(tiff, TIFFTAG_XRESOLUTION, 2.0);
    TIFFSetField(tiff, TIFFTAG_YRESOLUTION, 4.0);
  });
}

TEST(Tiff, StripsTilesByteOrdersAndCompressions) {
  const Scratch scratch;
  for (const TiffStyle& style :
       {TiffStyle{}, {"wb", COMPRESSION_LZW}, {"w8", COMPRESSION_ADOBE_DEFLATE, true}}) {
    EXPECT_EQ(read_scan(scratch.write("a", tiff_of(three_pages, style))).values, bright);
  }
}

TEST(Tiff, FloatsPackedBitsAndPlanesOfColour) {
  const Scratch scratch;
  const auto first_values = [&](const std::string& page, int bits, int format, int channels) {
    const TiffStyle style = with([&](TIFF* tiff, int) {
      TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, bits);
      TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT, format);
      TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, channels);
      TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_SEPARATE);
      if (channels == 3) TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB);
    });
    const Scan scan = read_scan(scratch.write("a", tiff_of({page}, style)));
    return glm::dvec2(scan.values[0], scan.values[1]);
  };
  EXPECT_EQ(first_values(slice_bytes(0, SampleType::f32, sample_values(-0.5)), 32,
                         SAMPLEFORMAT_IEEEFP, 1),
            glm::dvec2(-0.5, -1));
  EXPECT_EQ(first_values("\x40\x40\x40\x40", 1, SAMPLEFORMAT_UINT, 1), glm::dvec2(0, 1));
  EXPECT_EQ(first_values(std::string(24, 100) + std::string(48, 0), 8, SAMPLEFORMAT_UINT, 3),
            glm::dvec2(30));
}

TEST(Tiff, AThumbnailIsPassedOver) {
  const Scratch scratch;
  const TiffStyle style = with([](TIFF* tiff, int page) {
    TIFFSetField(tiff, TIFFTAG_SUBFILETYPE, page == 1 ? FILETYPE_REDUCEDIMAGE : FILETYPE_PAGE);
  });
  EXPECT_EQ(read_scan(scratch.write("a", tiff_of(three_pages, style))).grid.size.z, 2);
}

TEST(Tiff, HyperstacksGiveFramesAndSpacing) {
  const Scratch scratch;
  std::vector<std::string> pages;
  for (const std::string& page : three_pages) pages.insert(pages.end(), {slice_bytes(0), page});
  for (const char* text :
       {"ImageJ=1.54\nimages=6\nchannels=2\nslices=3\nunit=cm\nspacing=3\n",
        R"(<OME><Pixels DimensionOrder="XYCZT" SizeC="2" SizeZ="3" PhysicalSizeX="5000" )"
        R"(PhysicalSizeY="2500" PhysicalSizeZ="30" PhysicalSizeZUnit="mm">)"}) {
    const Scan scan = read_scan(scratch.write("a", tiff_of(pages, described(text))), at_frame(1));
    EXPECT_EQ(scan.values, bright);
    EXPECT_TRUE(same_place(scan.grid, diagonal({5, 2.5, 30})));
  }
  EXPECT_EQ(read_scan(scratch.write("a", tiff_of(pages, described("")))).grid.spacing(),
            glm::dvec3(1));
}

TEST(Tiff, DamageIsRefused) {
  expect_every_truncation_refused("a.tif", tiff_of(three_pages));
  expect_every_truncation_refused("a.tif", tiff_of(three_pages, {"w8", COMPRESSION_LZW, true}));
  expect_corruption_survived("a.tif", tiff_of(three_pages, {"w", COMPRESSION_LZW}));
}

TEST(Png, ColoursGiveBrightnessAndPaintedPalettesNumbers) {
  const Scratch scratch;
  const auto first_value = [&](const std::string& file) {
    return read_scan(scratch.write("a", file)).values[0];
  };
  EXPECT_EQ(first_value(png_of(std::string(96, 77), PNG_FORMAT_RGBA)), 77);
  EXPECT_EQ(first_value(png_of(std::string(24, 1), PNG_FORMAT_RGB_COLORMAP, "AAAddd")), 'd');
  EXPECT_EQ(first_value(png_of(std::string(24, 1), PNG_FORMAT_RGB_COLORMAP, "AAAdef")), 1);
}

TEST(Png, DamageIsRefused) {
  expect_every_truncation_refused("a.png", png_of(slice_bytes(0)));
  expect_corruption_survived("a.png", png_of(slice_bytes(0)));
}

TEST(PictureFolder, SlicesGoByTheValueOfTheirNumbersAndStraysAreLeft) {
  const Scratch scratch;
  scratch.write("s9.png", png_of(slice_bytes(0)));
  scratch.write("S10.TIF", tiff_of({slice_bytes(1)}));
  scratch.write("s11.png", png_of(slice_bytes(2)));
  for (const char* stray : {"preview.png", "._s12.png", "thumbs/s1.png"})
    scratch.write(stray, png_of(slice_bytes(0)));
  scratch.write("notes.txt", "scanned on Monday");
  const Scan scan = read_scan(scratch.folder());
  EXPECT_EQ(scan.values, bright);
  EXPECT_FALSE(contains(scan.warnings, "gaps"));

  scratch.write("s13.png", png_of(slice_bytes(2)));
  EXPECT_TRUE(contains(read_scan(scratch.folder()).warnings, "gaps"));
  scratch.write("s12.png", png_of(slice_bytes(2), PNG_FORMAT_LINEAR_Y, "", 2));
  EXPECT_TRUE(refused(scratch.folder(), "s12.png: a slice is 6x2"));
  scratch.write("s12.png", "");
  EXPECT_TRUE(refused(scratch.folder(), "s12.png: the PNG file is truncated"));
}

}  // namespace
}  // namespace octavo::test
