#include <Eigen/Dense>
#include <cstdio>

int main() {
  Eigen::Matrix3d matrix = Eigen::Matrix3d::Identity();
  matrix(0, 1) = 2, matrix(1, 2) = -3, matrix(2, 0) = 0.25;
  const Eigen::Vector3d vector(1, 2, 3), product = matrix * vector, solution = matrix.inverse() * vector;
  for (double value : {matrix.determinant(), vector.dot(product), vector.cross(product).norm(), solution.x(), solution[2]})
    std::printf("%.12f\n", value);
}
