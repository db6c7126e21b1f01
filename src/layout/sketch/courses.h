/* What is straight in a pose: its level and upright edges, its lines, and its rows. */
#pragma once

#include "layout/sketch/pose.h"

/* Gives a course to the edges that are within this slope of an axis, and aligns their ends. False,
 * with no change, if that would move a vertex farther than `leeway` or cost most of its clearance.
 */
bool pose_align(Pose *pose, double slope, double leeway);

/* Joins the edges that meet within this slope of a straight line. Where their lengths differ by no
 * more than that share, the joint is even. No vertex moves. */
void pose_find_lines(Pose *pose, double slope, double share);

/* Whether some line is neither level nor upright. */
bool pose_has_slanted_line(const Pose *pose);

/* Puts the vertices into one row whose y differs by no more than `slack`, and into one column by
 * their x. No vertex moves. */
void pose_find_rows(Pose *pose, double slack);

/* Gives each slanted line a course: a direction of integer length, about within this angle of its
 * own, and the shorter the better. Lines that mirror each other fare alike. No vertex moves. */
void pose_direct_lines(Pose *pose, double angle, Random *random);

/* Moves the vertices as little as makes all that true. False as for pose_align. */
bool pose_straighten(Pose *pose, double leeway);
