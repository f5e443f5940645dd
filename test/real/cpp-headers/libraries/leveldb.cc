#include <leveldb/db.h>
#include <leveldb/write_batch.h>

#include <cstdio>
#include <memory>

using namespace std::string_literals;

static void printHex(const std::string &bytes, char end) {
  for (unsigned char byte : bytes) std::printf("%02x", byte);
  std::putchar(end);
}

int main(int, char **arguments) {
  leveldb::Options options;
  options.create_if_missing = true;
  leveldb::DB *opened;
  leveldb::DB::Open(options, arguments[1], &opened);
  const std::unique_ptr<leveldb::DB> db(opened);
  db->Put({}, "\xff\0\x80"s, "binary");
  db->Put({}, "gone", "soon");
  leveldb::WriteBatch batch;
  batch.Put("é", "a\0b"s);
  batch.Delete("gone");
  db->Write({}, &batch);
  std::string value;
  db->Get({}, "\xff\0\x80"s, &value);
  std::printf("%s\n%s\n", value.c_str(), db->Get({}, "gone", &value).ToString().c_str());
  const std::unique_ptr<leveldb::Iterator> at(db->NewIterator({}));
  for (at->SeekToFirst(); at->Valid(); at->Next()) printHex(at->key().ToString(), ' '), printHex(at->value().ToString(), '\n');
}
