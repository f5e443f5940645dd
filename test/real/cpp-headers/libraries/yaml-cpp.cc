#include <yaml-cpp/yaml.h>

#include <iostream>

static void walk(const YAML::Node &node) {
  if (node.IsScalar()) std::cout << node.Scalar() << '\n';
  for (const auto &each : node) {
    if (node.IsSequence()) walk(each);
    else walk(each.first), walk(each.second);
  }
}

int main(int, char **arguments) {
  YAML::Node root = YAML::Load(arguments[1]);
  walk(root);
  std::cout << root["port"].as<int>() + 1 << '\n';
  root["hosts"].push_back(YAML::Load("c"));
  YAML::Emitter emitter;
  emitter << YAML::BeginSeq << "first" << root << YAML::EndSeq;
  std::cout << emitter.c_str() << '\n';
}
