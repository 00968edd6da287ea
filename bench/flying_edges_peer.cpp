// VTK's flying edges, with no normals or scalars, on a raw scan of 16-bit samples.
//
// Usage: PROGRAM FILE X Y Z VALUE
// It prints the seconds of the quickest of three runs, and the number of triangles.
#include <vtkFlyingEdges3D.h>
#include <vtkImageReader2.h>
#include <vtkNew.h>
#include <vtkPolyData.h>

#include <chrono>
#include <cstdio>
#include <string>

int main(int count, char** words) try {
  if (count != 6) return 2;
  const vtkNew<vtkImageReader2> scan;
  scan->SetFileName(words[1]);
  scan->SetFileDimensionality(3);
  scan->SetDataScalarTypeToShort();
  scan->SetDataExtent(0, std::stoi(words[2]) - 1, 0, std::stoi(words[3]) - 1, 0,
                      std::stoi(words[4]) - 1);
  scan->Update();
  std::chrono::duration<double> least = std::chrono::hours(1);
  long long triangles = 0;
  for (int run = 0; run < 3; ++run) {
    const vtkNew<vtkFlyingEdges3D> surface;
    surface->SetInputConnection(scan->GetOutputPort());
    surface->SetValue(0, std::stod(words[5]));
    surface->ComputeNormalsOff();
    surface->ComputeScalarsOff();
    const auto start = std::chrono::steady_clock::now();
    surface->Update();
    least =
        std::min<std::chrono::duration<double>>(least, std::chrono::steady_clock::now() - start);
    triangles = surface->GetOutput()->GetNumberOfPolys();
  }
  std::printf("%g %lld\n", least.count(), triangles);
} catch (const std::exception&) {
  return 2;
}
