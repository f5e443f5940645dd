#include <snappy.h>

#include <cstdio>

int main() {
  std::string bytes, packed;
  for (int at = 0; at < 3000; ++at) bytes += char(at * at % 256);
  snappy::Compress(bytes.data(), bytes.size(), &packed);
  for (unsigned char byte : packed) std::printf("%02x", byte);
}
