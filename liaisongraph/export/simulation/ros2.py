"""A ROS 2 description package: URDF, meshes, an SRDF of excluded pairs, and a launch file."""

from __future__ import annotations

from pathlib import Path

from ...errors import exports as problems
from ..records import Export, Request
from ..xml_text import add, document, element
from .multibody import Multibody
from .names import ascii_slug
from .urdf import robot_of

_MARK = "Written by liaisongraph"
_DEPENDENCIES = ("joint_state_publisher_gui", "launch", "launch_ros", "robot_state_publisher", "rviz2")

_CMAKE = """# {mark}.
cmake_minimum_required(VERSION 3.8)
project({package} NONE)
find_package(ament_cmake REQUIRED)
install(DIRECTORY config launch meshes urdf DESTINATION share/${{PROJECT_NAME}})
ament_package()
"""

_LAUNCH = '''"""Shows the model in RViz, with a slider for each joint."""

from ament_index_python.packages import get_package_share_path
from launch import LaunchDescription
from launch_ros.actions import Node
from launch_ros.parameter_descriptions import ParameterValue


def generate_launch_description():
    share = get_package_share_path("{package}")
    robot = ParameterValue((share / "urdf" / "{robot}.urdf").read_text(encoding="utf-8"), value_type=str)
    view = str(share / "config" / "display.rviz")
    return LaunchDescription(
        [
            Node(
                package="robot_state_publisher",
                executable="robot_state_publisher",
                parameters=[{{"robot_description": robot}}],
            ),
            Node(package="joint_state_publisher_gui", executable="joint_state_publisher_gui"),
            Node(package="rviz2", executable="rviz2", arguments=["-d", view]),
        ]
    )
'''

_RVIZ = """Visualization Manager:
  Global Options:
    Fixed Frame: {ground}
  Displays:
    - Class: rviz_default_plugins/RobotModel
      Name: RobotModel
      Enabled: true
      Description Source: Topic
      Description Topic:
        Value: /robot_description
        Durability Policy: Transient Local
  Tools:
    - Class: rviz_default_plugins/MoveCamera
"""


def export(request: Request) -> Export:
    """Write a package whose `package.xml` is `request.path`. It is named after its folder."""
    folder = request.path.parent
    _require_no_other_package(folder)
    package, robot = _ros_name(folder.resolve().name), _ros_name(request.project.manifest.name)
    model = Multibody(request, "meshes")
    urdf = robot_of(model, robot, f"package://{package}/")
    if model.inputs:
        control = add(urdf, "ros2_control", name=robot, type="system")
        add(add(control, "hardware"), "plugin", "mock_components/GenericSystem")
        for axis in (axis for joint in model.tree for axis in joint.axes if axis in model.inputs):
            joint = add(control, "joint", name=axis.name)
            add(joint, "command_interface", name="position")
            add(joint, "state_interface", name="position")
            add(joint, "state_interface", name="velocity")
    srdf = element("robot", name=robot)
    for one, other in model.excluded:
        add(srdf, "disable_collisions", link1=one.name, link2=other.name, reason="Adjacent")
    names = {"package": package, "robot": robot, "mark": _MARK, "ground": model.roots[0].name}
    files = {
        "CMakeLists.txt": _CMAKE.format(**names).encode(),
        f"urdf/{robot}.urdf": document(urdf),
        f"config/{robot}.srdf": document(srdf),
        "config/display.rviz": _RVIZ.format(**names).encode(),
        "launch/display.launch.py": _LAUNCH.format(**names).encode(),
    }
    model.omissions.add("package.xml has no maintainer or licence yet")
    return Export(
        _manifest(package, request.project.manifest.name), model.omissions.sentences(), model.meshes | files
    )


def _ros_name(text: str) -> str:
    name = ascii_slug(text, "robot").replace("-", "_")
    return name if name[0].isalpha() else f"robot_{name}"


def _require_no_other_package(folder: Path) -> None:
    for path in (folder / "package.xml", folder / "CMakeLists.txt"):
        if path.is_file() and _MARK.encode() not in path.read_bytes():
            raise problems.OTHER_PACKAGE(path=path)


def _manifest(package: str, assembly: str) -> bytes:
    root = element("package", format=3)
    add(root, "name", package)
    add(root, "version", "0.0.0")
    add(root, "description", f"The robot description of {assembly}. {_MARK}.")
    add(root, "maintainer", "Unknown", email="unknown@example.org")
    add(root, "license", "Unknown")
    add(root, "buildtool_depend", "ament_cmake")
    for name in _DEPENDENCIES:
        add(root, "exec_depend", name)
    add(add(root, "export"), "build_type", "ament_cmake")
    return document(root)
