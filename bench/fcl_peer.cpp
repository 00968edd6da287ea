#include <fcl/geometry/bvh/BVH_model.h>
#include <fcl/geometry/octree/octree.h>
#include <fcl/narrowphase/collision.h>
#include <fcl/narrowphase/distance.h>

#include "peers.h"

namespace octavo::bench {
namespace {

using Shape = std::shared_ptr<fcl::CollisionGeometryd>;

/// OctoMap itself makes a root only with a first voxel.
struct RootedTree : octomap::OcTree {
  explicit RootedTree(double voxel_size) : OcTree(voxel_size) {
    root = new octomap::OcTreeNode;
    tree_size = 1;
  }
};

/// OctoMap's root is 2^16 voxels a side, with the origin in its middle, and numbers its children
/// from x upwards.
Shape octree_shape(const Octree& octree) {
  const auto tree = std::make_shared<RootedTree>(octree.grid().spacing().x);
  const auto key_of = [](const glm::ivec3& voxel) {
    const glm::u16vec3 key = voxel + (1 << 15);
    return octomap::OcTreeKey(key.x, key.y, key.z);
  };
  const float full = tree->getClampingThresMaxLog();
  tree->getRoot()->setLogOdds(full);
  for (const LocationCode code : octree.nodes()) {
    const octomap::OcTreeKey key = key_of(code.least_corner());
    octomap::OcTreeNode* node = tree->getRoot();
    for (int level = 15; level >= code.level(); --level) {
      const unsigned child = octomap::computeChildIdx(key, level);
      node = tree->nodeChildExists(node, child) ? tree->getNodeChild(node, child)
                                                : tree->createNodeChild(node, child);
      node->setLogOdds(full);
    }
  }
  return std::make_shared<fcl::OcTreed>(tree);
}

Shape mesh_shape(const Mesh& mesh) {
  std::vector<fcl::Vector3d> points;
  std::vector<fcl::Triangle> triangles;
  points.reserve(mesh.vertices.size());
  triangles.reserve(mesh.triangles.size());
  for (const glm::dvec3& point : mesh.vertices) points.emplace_back(point.x, point.y, point.z);
  for (const glm::uvec3& corners : mesh.triangles)
    triangles.emplace_back(corners[0], corners[1], corners[2]);
  const auto model = std::make_shared<fcl::BVHModel<fcl::OBBRSSd>>();
  model->beginModel();
  model->addSubModel(points, triangles);
  model->endModel();
  return model;
}

GapPeer peer_of(const Shape& still, const Shape& moved) {
  const auto transform_of = [](const glm::dmat4& pose) {
    return fcl::Transform3d(Eigen::Map<const Eigen::Matrix4d>(&pose[0].x));
  };
  return {[=](const glm::dmat4& pose) {
            fcl::CollisionResultd result;
            return fcl::collide(still.get(), fcl::Transform3d::Identity(), moved.get(),
                                transform_of(pose), fcl::CollisionRequestd(), result) > 0;
          },
          [=](const glm::dmat4& pose) {
            fcl::DistanceResultd result;
            return fcl::distance(still.get(), fcl::Transform3d::Identity(), moved.get(),
                                 transform_of(pose), fcl::DistanceRequestd(), result);
          }};
}

}  // namespace

GapPeer fcl_octrees(const Octree& still, const Octree& moved) {
  return peer_of(octree_shape(still), octree_shape(moved));
}

GapPeer fcl_meshes(const Mesh& still, const Mesh& moved) {
  return peer_of(mesh_shape(still), mesh_shape(moved));
}

}  // namespace octavo::bench
