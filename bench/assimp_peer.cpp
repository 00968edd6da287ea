#include <assimp/scene.h>

#include <assimp/Importer.hpp>

#include "peers.h"

namespace octavo::bench {

std::size_t assimp_triangles(const std::string& path) {
  Assimp::Importer importer;
  const aiScene* scene = importer.ReadFile(path, 0);
  return scene != nullptr && scene->mNumMeshes == 1 ? scene->mMeshes[0]->mNumFaces : 0;
}

}  // namespace octavo::bench
