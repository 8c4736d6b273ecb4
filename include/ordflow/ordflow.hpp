#pragma once

#include "ordflow/blame.hpp"
#include "ordflow/customers.hpp"
#include "ordflow/io.hpp"
#include "ordflow/solve.hpp"
