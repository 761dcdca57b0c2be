#pragma once

#include "sheet/function.hpp"

namespace sitcalc::subjects {

Subject trapping();
Subject trap_sheets();
Subject sampling();
Subject mark_recapture();
Subject degree_days();
Subject releases();
Subject eradication();
Subject helpers();

}  // namespace sitcalc::subjects
