// Usage: print_diagram FORMULA COSTS NETWORK [BEAM]. The first three are texts, not files. With a
// beam, which may be 0, the paper's algorithm runs. Prints JSON.
#include <costwise/costwise.h>

#include <iostream>
#include <string>

int main(int count, char** arguments) try {
  if (count < 4) return 2;
  const costwise::Instance instance =
      costwise::loadInstance({arguments[1], arguments[2], arguments[3]}).instance;
  costwise::SolveOptions options;
  if (count > 4) {
    options.algorithm = costwise::Algorithm::Paper;
    options.paper.beam = std::stoul(arguments[4]);
  }
  const costwise::Result result = costwise::solve(instance, options);
  const costwise::Diagram& diagram = result.diagram.value();
  std::cout.precision(17);
  std::cout << R"({"expectedCost":)" << result.expectedCost << R"(,"diagram":{"root":)"
            << diagram.root << R"(,"nodes":[{"value":false},{"value":true})";
  for (std::size_t index = 2; index < diagram.nodes.size(); ++index) {
    const costwise::DiagramNode& node = diagram.nodes[index];
    std::cout << R"(,{"variable":")" << instance.variables[node.variable].name
              << R"(","whenFalse":)" << node.whenFalse << R"(,"whenTrue":)" << node.whenTrue << "}";
  }
  std::cout << "]}}\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
