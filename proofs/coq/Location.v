(* The exact comparisons with which `map` finds the site of least power. *)

Require Import Reals Lra List Vectors Formulas Sites Power Isometries.
Open Scope R_scope.

(* The rows are known up to positive factors, and the query's weight does not matter.
#| src/locate/walk.rs
#> let rows = [node, self.site].map(|k| row(&sites[k as usize], &weights[k as usize]));
#| src/locate/walk.rs
#> &rows, &row(self.query, &Number::from(1.0)))
*)
Theorem the_excess_compares_powers (a b query : site) i j k :
  valid a -> valid b -> valid query -> 0 < i -> 0 < j -> 0 < k ->
  let y := on_sheet (at_ query) in
  same_sign (hyperbolic_excess (times i a) (times j b) (times k query))
    (power_at a y - power_at b y).
Proof.
  intros A B [G _] I J K. pose proof (q_positive a A) as QA. pose proof (q_positive b B) as QB.
  apply (same_sign_by (i * j * k * gap (at_ query) * q a * q b)); [positive |].
  clear QA QB. destruct A, B, a as [[]], b as [[]], query as [[]]. expand. field. lra.
Qed.

Theorem the_excess_compares_euclidean_powers (a b query : site) i j k : 0 < i -> 0 < j -> 0 < k ->
  same_sign (euclidean_excess (times i (flat_of a)) (times j (flat_of b)) (times k (flat_of query)))
    (euclidean_power_at a (at_ query) - euclidean_power_at b (at_ query)).
Proof.
  intros. apply (same_sign_by (2 * i * j * k)); [positive |].
  destruct a as [[]], b as [[]], query as [[]]. expand. ring.
Qed.

(* On a surface the walk moves the query back instead of moving the sites to it.
#| src/locate/walk.rs
#> Lifted::site(Geometry::Hyperbolic, &S::point(self.query), Some(&back), &unit)
#| src/locate/walk.rs
#> excess(Geometry::Hyperbolic, &rows, &self.query_row(cover))
*)
Definition inverse (g : element) := Element (re_a g) (- im_a g) (- re_b g) (- im_b g).

Theorem moving_the_query_back_is_moving_the_sites g (a b : lifted) (query : site) : 0 < norm g ->
  same_sign (hyperbolic_excess (act g a) (act g b) query)
    (hyperbolic_excess a b (moved (inverse g) query)).
Proof.
  intro G. apply (same_sign_by _ _ _ G). rewrite moved_is_linear.
  generalize (lifted_of query). intros []. destruct g, a, b. expand. ring.
Qed.

(* In any dimension, where every site is tried.
#| src/locate/scan.rs
#> let gap = |point: &Point| {
#>     point.coordinates().iter().fold(constant(1.0), |gap, value| gap - square(convert(value)))
#> };
#> let fraction = |(site, weight, _): &(Point, Number, u32)| {
#>     let pairs = site.coordinates().iter().zip(point.coordinates());
#>     let chord = pairs.fold(constant(0.0), |sum, (u, v)| sum + square(convert(u) - convert(v)));
#>     (gap(site) * gap(point) + constant(2.0) * chord, gap(site) * convert(weight))
#> };
#> let ((above, below), (other_above, other_below)) = (fraction(best), fraction(other));
#> above * other_below - other_above * below
*)
Definition gap_of (u : list R) := fold_left (fun gap x => gap - x * x) u 1.
Definition chord_of (u v : list R) :=
  fold_left (fun sum '(x, y) => sum + (x - y) * (x - y)) (combine u v) 0.

Definition advantage (point best other : list R) (best_weight other_weight : R) :=
  let top site := gap_of site * gap_of point + 2 * chord_of site point in
  top best * (gap_of other * other_weight) - top other * (gap_of best * best_weight).

Fixpoint inner (u v : list R) :=
  match u, v with
  | x :: u, y :: v => x * y + inner u v
  | _, _ => 0
  end.

(* Minus the Lorentz product of the two points (2u, 1 + |u|²)/(1 − |u|²) of the hyperboloid. *)
Definition cosh_distance (u v : list R) :=
  ((1 + inner u u) * (1 + inner v v) - 4 * inner u v) / ((1 - inner u u) * (1 - inner v v)).

Lemma gap_by_inner u : gap_of u = 1 - inner u u.
Proof.
  unfold gap_of. generalize 1. induction u as [| x u IH]; intro; simpl; rewrite ?IH; ring.
Qed.

Lemma chord_by_inner u v : length u = length v ->
  chord_of u v = inner u u + inner v v - 2 * inner u v.
Proof.
  intro L. rewrite <- (Rplus_0_l (_ - _)). unfold chord_of. generalize 0. revert v L.
  induction u as [| x u IH]; intros [| y v] L start; simpl in *; try easy; [ring |].
  rewrite IH by congruence. ring.
Qed.

Theorem the_advantage_compares_powers point best other v w :
  length best = length point -> length other = length point ->
  inner point point < 1 -> inner best best < 1 -> inner other other < 1 -> 0 < v -> 0 < w ->
  same_sign (advantage point best other v w)
    (cosh_distance best point / v - cosh_distance other point / w).
Proof.
  intros. unfold advantage, cosh_distance. rewrite !gap_by_inner, !chord_by_inner by easy.
  apply (same_sign_by
    ((1 - inner point point) * (1 - inner best best) * (1 - inner other other) * v * w));
    [positive | field; lra].
Qed.
