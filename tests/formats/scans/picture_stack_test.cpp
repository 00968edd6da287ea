#include <png.h>
#include <tiffio.h>

#include "formats/reading.h"
#include "formats/specimens.h"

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
        R"(<OME><Image><Pixels DimensionOrder="XYCZT" SizeC="2" SizeZ="3" PhysicalSizeX="5000" )"
        R"(PhysicalSizeY="2500" PhysicalSizeZ="30" PhysicalSizeZUnit="mm"/></Image></OME>)"}) {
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

Scan read_described(const std::string& text, const ReadOptions& options = {},
                    const std::vector<std::string>& pages = three_pages) {
  const Scratch scratch;
  return read_scan(scratch.write("a", tiff_of(pages, described(text.c_str()))), options);
}

TEST(ImageJ, CalibrationGivesTheValues) {
  EXPECT_EQ(read_described("ImageJ=1\ncf=0\nc0=-32768.0\nc1=1.0\n").values,
            sample_values(900, -32768));
  EXPECT_EQ(read_described("ImageJ=1\ncf=1\nc0=1\nc1=2\nc2=3\n").values[0], 1 + 1800 + 3 * 810000);
  EXPECT_EQ(read_described("ImageJ=1\ncf=0\nc0=-1000\nc1=1\nzeroclip=true\n").values[0], 0);
  EXPECT_TRUE(contains(read_described("ImageJ=1\ncf=12\nc0=1\nc1=2\n").warnings, "calibration"));
}

TEST(ImageJ, EachAxisHasItsUnitAndOrigin) {
  const std::string text =
      "ImageJ=1\nunit=cm\nzunit=\\u00B5m\nspacing=3000\nxorigin=2\nzorigin=-1\n";
  EXPECT_TRUE(same_place(read_described(text).grid, affine(diagonal({5, 2.5, 3}), {-10, 0, 3})));
  ReadOptions in_millimetres;
  in_millimetres.unit = 1;
  EXPECT_EQ(read_described(text, in_millimetres).grid.spacing(), glm::dvec3(0.5, 0.25, 3000));
  EXPECT_TRUE(contains(read_described("ImageJ=1\nunit=cubit\n").warnings, "cubit"));
}

TEST(Ome, ImagesAndChannelsAreFramesWhereverTheirPagesLie) {
  std::vector<std::string> pages(3, slice_bytes(0));
  pages.insert(pages.end(), three_pages.rbegin(), three_pages.rend());
  const std::string text = R"(<o:OME xmlns:o="x">
<o:Image><o:Pixels SizeZ="3" PhysicalSizeX="9"><o:TiffData PlaneCount="3"/></o:Pixels></o:Image>
<o:Image><o:Pixels SizeZ='3' PhysicalSizeX='2000' PhysicalSizeXUnit='&#181;m' PhysicalSizeZ='500'>
<o:TiffData IFD="5"/><o:TiffData FirstZ="1" IFD="4"/><o:TiffData FirstZ="2" IFD="3"/>
</o:Pixels></o:Image></o:OME>)";
  const Scan second = read_described(text, at_frame(1), pages);
  EXPECT_EQ(second.values, bright);
  EXPECT_TRUE(same_place(second.grid, diagonal({2, 2, 0.5})));
  const Scan first = read_described(text, {}, pages);
  EXPECT_EQ(first.grid.size.z, 3);
  EXPECT_TRUE(contains(first.warnings, "2 images") && contains(first.warnings, "between slices"));
}

TEST(Ome, AFolderGivesThePlanesOfAllFilesAndAFileItsOwn) {
  const Scratch scratch;
  const char* text = R"(<OME><Image><Pixels DimensionOrder="XYZCT" SizeZ="3" SizeC="2">
<TiffData PlaneCount="3"><UUID FileName="green.tif">1</UUID></TiffData>
<TiffData FirstC="1" PlaneCount="3"><UUID FileName="blue.tif">2</UUID></TiffData>
</Pixels></Image></OME>)";
  scratch.write("green.tif", tiff_of(three_pages, described(text)));
  const Path blue =
      scratch.write("blue.tif", tiff_of(std::vector(3, slice_bytes(0)), described(text)));
  EXPECT_EQ(read_scan(scratch.folder()).values, bright);
  EXPECT_EQ(read_scan(scratch.folder(), at_frame(1)).values, read_scan(blue).values);
  EXPECT_TRUE(contains(read_scan(blue).warnings, "other files"));
}

TEST(Tiff, TheShapeOfASavedArrayPartsItsFrames) {
  std::vector<std::string> pages;
  for (const std::string& page : three_pages) pages.insert(pages.end(), {page, slice_bytes(0)});
  EXPECT_EQ(read_described(R"({"shape": [3, 2, 4, 6], "axes": "ZCYX"})", {}, pages).values, bright);
  EXPECT_TRUE(contains(read_described(R"({"shape": [3, 2, 4, 6]})", {}, pages).warnings, "axes"));
}

TEST(Tiff, APixelsSamplesAreFrames) {
  const Scratch scratch;
  for (const int planes : {PLANARCONFIG_CONTIG, PLANARCONFIG_SEPARATE}) {
    const TiffStyle style = with([&](TIFF* tiff, int) {
      TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, 2);
      TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, planes);
    });
    const Path path = scratch.write("a", tiff_of({slice_bytes(0) + slice_bytes(1)}, style));
    EXPECT_EQ(read_scan(path, at_frame(1)).values[1],
              bright[planes == PLANARCONFIG_CONTIG ? 3 : 25]);
    EXPECT_TRUE(refused(path, "frames 0 to 1", at_frame(2)));
  }
}

TEST(Tiff, APageMayHaveDepth) {
  const Scratch scratch;
  const std::vector<Specimen> all = binary_specimens();
  const Scan scan =
      read_scan(scratch.write("a", std::ranges::find(all, "deep.tif", &Specimen::name)->bytes));
  std::vector<double> two_slices = sample_values();
  two_slices.resize(48);
  EXPECT_EQ(scan.values, two_slices);
}

TEST(Bmp, RowsPalettesColoursAndRuns) {
  using namespace std::string_literals;
  const Scratch scratch;
  const auto values = [&](const std::string& file) {
    return read_scan(scratch.write("a", file)).values;
  };
  const std::string rows = "\1\0\0\0\0\0.."s + std::string(24, '\0');
  EXPECT_EQ(values(bmp_of(rows, 8, "AAA.ddd."))[18], 'd');
  EXPECT_EQ(values(bmp_of(rows, 8, "AAA.ddd.", 0, -4))[0], 'd');
  EXPECT_EQ(values(bmp_of(rows, 8, "AAA.def."))[18], 1);
  EXPECT_EQ(values(bmp_of("\x40" + std::string(15, '\0'), 1, "AAA.ddd."))[19], 'd');
  EXPECT_EQ(values(bmp_of("\0\0d"s + std::string(77, '\0'), 24))[18], 30);
  const std::string runs = bmp_of("\2\7\0\3\1\2\3\0\0\0\0\2\1\1\3\5\0\1"s, 8, "", 1);
  EXPECT_EQ(values(runs), (std::vector<double>{0, 0, 0, 0, 0, 0, 0, 5, 5, 5, 0, 0,
                                               0, 0, 0, 0, 0, 0, 7, 7, 1, 2, 3, 0}));
  for (const std::string& file : {bmp_of(rows, 8, "AAA.ddd."), runs}) {
    expect_every_truncation_refused("a.bmp", file);
    expect_corruption_survived("a.bmp", file);
  }
}

TEST(Jpeg, GreyAndColourAreReadAndDamageIsRefused) {
  const Scratch scratch;
  for (const std::string& file : {jpeg_of(90), jpeg_of(90, 3, true)}) {
    EXPECT_EQ(read_scan(scratch.write("a", file)).values, std::vector<double>(24, 90));
    expect_every_truncation_refused("a.jpg", file);
    expect_corruption_survived("a.jpg", file);
  }
}

TEST(PictureFolder, JpegFilesAreSlicesUnlessTheyPreviewBetterOnes) {
  const Scratch scratch;
  for (int z = 0; z < 3; ++z) scratch.write(fmt::format("s{}.jpg", z), jpeg_of(10 * z));
  EXPECT_EQ(read_scan(scratch.folder()).values.back(), 20);
  for (int z = 0; z < 3; ++z) scratch.write(fmt::format("s{}.png", z), png_of(slice_bytes(z)));
  EXPECT_EQ(read_scan(scratch.folder()).values, bright);
}

TEST(PictureFolder, NamesMarkChannelsAndTimes) {
  for (const char* pattern : {"cell_z{0}_ch{1}.png", "C{1}-cell{0}.png", "t{1}z{0}.png",
                              "a_t{0}_c{1}.png", "z{0}_4{1}0nm.png"}) {
    const Scratch scratch;
    for (int z = 0; z < 3; ++z) {
      scratch.write(fmt::format(fmt::runtime(pattern), z, 1), png_of(slice_bytes(0)));
      scratch.write(fmt::format(fmt::runtime(pattern), z, 2), png_of(slice_bytes(z)));
    }
    const Scan scan = read_scan(scratch.folder(), at_frame(1));
    EXPECT_EQ(scan.values, bright) << pattern;
    EXPECT_FALSE(contains(scan.warnings, "gaps"));
    EXPECT_TRUE(refused(scratch.folder(), "frames 0 to 1", at_frame(2)));
  }
  const Scratch scratch;
  for (const char* name : {"ch0.tif", "ch1.tif"}) scratch.write(name, tiff_of(three_pages));
  EXPECT_EQ(read_scan(scratch.folder()).values, bright);
}

}  // namespace
}  // namespace octavo::test
