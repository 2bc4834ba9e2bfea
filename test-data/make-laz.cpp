// Writes the made-up samples in laz/ with the LASzip library. README.md has the command.
#include <cstdlib>

#include "laszip_api.h"

static const int POINTS = 2500;

static void require(laszip_I32 failed) {
  if (failed) std::abort();
}

static void write(const char* file, int format) {
  bool extended = format >= 6;
  laszip_POINTER writer;
  laszip_header* header;
  laszip_point* point;
  require(laszip_create(&writer));
  require(laszip_get_header_pointer(writer, &header));
  header->version_minor = extended ? 4 : 2;
  header->header_size = header->offset_to_point_data = extended ? 375 : 227;
  header->point_data_format = format;
  header->point_data_record_length = extended ? 30 : 28;
  header->number_of_point_records = extended ? 0 : POINTS;
  header->extended_number_of_point_records = extended ? POINTS : 0;
  header->x_scale_factor = header->y_scale_factor = header->z_scale_factor = 0.25;
  header->x_offset = 1000;
  header->y_offset = 2000;
  require(laszip_request_native_extension(writer, extended));
  // Three chunks, the last one short, so that a reader has to seek.
  require(laszip_set_chunk_size(writer, 1000));
  require(laszip_open_writer(writer, file, true));
  require(laszip_get_point_pointer(writer, &point));
  for (int i = 0; i < POINTS; i++) {
    point->X = 4 * (i % 50);
    point->Y = 4 * (i / 50);
    point->Z = 4 * (i * i % 97);
    point->intensity = 7 * i;
    point->gps_time = i;
    point->classification = point->extended_classification = i % 10 == 9 ? 5 : 2;
    point->return_number = point->extended_return_number = 1 + i % 2;
    point->number_of_returns = point->extended_number_of_returns = 2;
    point->extended_point_type = extended;
    require(laszip_write_point(writer));
    require(laszip_update_inventory(writer));
  }
  require(laszip_close_writer(writer));
  require(laszip_destroy(writer));
}

int main() {
  write("laz/format-1.laz", 1);
  write("laz/format-6.laz", 6);
}
