/* A tie is a hidden edge between two pieces of a cluster, which draws them together. */
#pragma once

#include "layout/request.h"

/* Gives `tied` the request with as many ties as keep its graph planar. False if there are none. */
bool tie_clusters(const Request *request, Request *tied);
