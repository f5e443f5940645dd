// The header and the options with which each library is imported, by the tests and by the benchmark.
export const IMPORTS = {
  RE2: [
    "#include <re2/re2.h>",
    {
      libraries: ["re2"],
      instantiate: { FullMatch: "RE2::FullMatch(const re2::StringPiece &, const RE2 &, std::string *, int *)" },
    },
  ],
  LevelDB: [
    "#include <leveldb/db.h>\n#include <leveldb/write_batch.h>",
    {
      libraries: ["leveldb"],
      annotations: { "leveldb::DB::Open": "dbptr: /Out, TransferBack/", "leveldb::DB::NewIterator": "/Factory/" },
    },
  ],
  snappy: ["#include <snappy.h>", { libraries: ["snappy"] }],
  "yaml-cpp": [
    "#include <yaml-cpp/yaml.h>",
    {
      libraries: ["yaml-cpp"],
      instantiate: { asInt: "YAML::Node::as<int>()", at: "YAML::Node::operator[](const std::string &)" },
    },
  ],
  pugixml: ["#include <pugixml.hpp>", { libraries: ["pugixml"] }],
  tinyxml2: ["#include <tinyxml2.h>", { libraries: ["tinyxml2"] }],
  Box2D: ["#include <box2d/box2d.h>", { libraries: ["box2d"] }],
  Eigen: [
    `#include <Eigen/Dense>
inline void set(Eigen::Matrix3d &matrix, int row, int column, double value) { matrix(row, column) = value; }
inline Eigen::Vector3d times(const Eigen::Matrix3d &matrix, const Eigen::Vector3d &vector) { return matrix * vector; }
inline Eigen::Matrix3d inverse(const Eigen::Matrix3d &matrix) { return matrix.inverse(); }`,
    {
      pkgConfig: ["eigen3"],
      instantiate: {
        Vec3: "Eigen::Vector3d",
        Mat3: "Eigen::Matrix3d",
        "Vec3.dot": "Vec3::dot(const Vec3 &)",
        "Vec3.cross": "Vec3::cross(const Vec3 &)",
      },
    },
  ],
};
