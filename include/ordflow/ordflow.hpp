#pragma once

#include "ordflow/customers.hpp"
#include "ordflow/io.hpp"
#include "ordflow/solve.hpp"
