/* Uses the AMPL Solver Library as a second opinion on .nl and .sol files.
 *
 *   ampl-check binary STUB COPY   writes STUB.nl again as the binary file COPY.nl
 *   ampl-check point STUB         reads STUB.sol, and prints its result code, and the library's
 *                                 own objective and largest violation at its point
 *   ampl-check rewrite STUB CODE [BOUND]
 *                                 reads the message of STUB.sol, and writes the file again with
 *                                 that message, the result code, no point, and the suffix bestbound
 */
#include <math.h>
#include <string.h>

#include "asl.h"

static SufDecl suffixes[] = {
    {"bestbound", NULL, ASL_Sufkind_obj | ASL_Sufkind_real | ASL_Sufkind_outonly},
    {"bestbound", NULL, ASL_Sufkind_prob | ASL_Sufkind_real | ASL_Sufkind_outonly}};

static double outside(double value, const real *bounds) {
  return fmax(0, fmax(bounds[0] - value, value - bounds[1]));
}

static int print_point(ASL *asl, real *x) {
  fint error = 0;
  double violation = 0;

  for (int j = 0; j < n_var; j++) {
    violation = fmax(violation, outside(x[j], LUv + 2 * j));
    if (j >= n_var - nbv - niv) violation = fmax(violation, fabs(x[j] - round(x[j])));
  }
  for (int i = 0; i < n_con; i++) {
    violation = fmax(violation, outside(conival(i, x, &error), LUrhs + 2 * i));
  }
  printf("%d %.12g %.3g\n", solve_result_num, objval(0, x, &error), violation);
  return error != 0;
}

int main(int argc, char **argv) {
  if (argc < 3) return 2;
  ASL *asl = ASL_alloc(ASL_read_fg);
  FILE *nl = jac0dim(argv[2], (ftnlen)strlen(argv[2]));
  if (argc == 4 && strcmp(argv[1], "binary") == 0) {
    return fg_wread(nl, 0) || fg_write(argv[3], NULL, ASL_write_binary);
  }

  suf_declare(suffixes, 2);
  real *x = NULL, *duals = NULL;
  fg_read(nl, 0);
  char *message = read_soln(&x, &duals);
  if (!message) return 1;
  if (argc >= 4 && strcmp(argv[1], "rewrite") == 0) {
    real bound = argc > 4 ? atof(argv[4]) : 0;
    if (argc > 4) {
      asl->i.flags |= 1; /* The caller wants suffixes. */
      suf_rput("bestbound", ASL_Sufkind_obj, &bound);
      suf_rput("bestbound", ASL_Sufkind_prob, &bound);
    }
    amplflag = 1;
    solve_result_num = atoi(argv[3]);
    write_sol(message, NULL, NULL, NULL);
    return 0;
  }
  return !x || print_point(asl, x);
}
