(* The sign of each determinant answers the geometric question that it is named for. *)

Require Import Reals Lra Vectors Formulas Sites.
Open Scope R_scope.

Lemma power_by_slacks a b c d m :
  let slack (s : lifted) := q s - apply s m in
  power a b c d = slack d * orientation a b c - slack c * orientation a b d
    + slack b * orientation a c d - slack a * orientation b c d.
Proof. destruct a, b, c, d, m. expand. ring. Qed.

Lemma power_at_a_tight_point a b c d m :
  apply a m = q a -> apply b m = q b -> apply c m = q c ->
  power a b c d = (q d - apply d m) * orientation a b c.
Proof. intros A B C. rewrite (power_by_slacks a b c d m), A, B, C. ring. Qed.

(* The vector m of the formulas, for a point y at which the power is k. *)
Definition dual (y : vector) (k : R) := Vector (- vx y / k) (- vy y / k) (vt y / k).

Lemma apply_dual (s : site) y k : valid s -> k <> 0 ->
  apply s (dual y k) = q s * (power_at s y / k).
Proof. destruct s as [[]], y. expand. intros [] ?. field. lra. Qed.

Lemma q_positive (s : site) : valid s -> 0 < q s.
Proof. destruct s as [[]]. expand. intros []. nra. Qed.

Lemma tight (s : site) y k : valid s -> 0 < k -> power_at s y = k -> apply s (dual y k) = q s.
Proof. intros V K E. rewrite apply_dual, E by (assumption || lra). field. lra. Qed.

(* Where a, b and c have one power k, the determinant is positive just if d has less. *)
Theorem power_compares_powers (a b c d : site) y k :
  valid a -> valid b -> valid c -> valid d -> 0 < orientation a b c -> 0 < k ->
  power_at a y = k -> power_at b y = k -> power_at c y = k ->
  same_sign (power a b c d) (k - power_at d y).
Proof.
  intros. rewrite (power_at_a_tight_point a b c d (dual y k)) by now apply tight.
  rewrite apply_dual by (assumption || lra). pose proof (q_positive d ltac:(assumption)).
  apply (same_sign_by (q d * orientation a b c / k)); [positive | field; lra].
Qed.

(* Such a point exists for every proper triangle, so the theorem above is never empty. *)
Definition power_centre (a b c : lifted) := dual (centre a b c) (orientation a b c).

Lemma centre_is_tight a b c :
  let m := centre a b c in let o := orientation a b c in
  apply a m = q a * o /\ apply b m = q b * o /\ apply c m = q c * o.
Proof. destruct a, b, c. expand. repeat split; ring. Qed.

Lemma power_at_dual (s : site) m o : valid s -> o <> 0 -> apply s m = q s * o ->
  power_at s (dual m o) = 1.
Proof.
  intros V O E. pose proof (q_positive s V).
  transitivity (apply s m / (q s * o)); [| rewrite E; field; lra].
  clear E. destruct s as [[]], m, V. expand. field. lra.
Qed.

Theorem powers_agree_at_the_centre (a b c : site) :
  valid a -> valid b -> valid c -> orientation a b c <> 0 ->
  let y := power_centre a b c in power_at a y = 1 /\ power_at b y = 1 /\ power_at c y = 1.
Proof.
  intros. destruct (centre_is_tight a b c) as (A & B & C).
  repeat split; now apply power_at_dual.
Qed.

(* The face is space-like just if its centre is time-like, and so a point of the plane.
#| src/predicates/mod.rs
#> let centre = formulas::centre([a, b, c].map(Site::lifted::<S>).each_ref());
#> formulas::lorentz(&centre, &centre).negated()
*)
Theorem spacelike_tests_the_centre a b c : orientation a b c <> 0 ->
  let y := power_centre a b c in
  same_sign (lorentz (centre a b c) (centre a b c)) (lorentz y y).
Proof.
  unfold power_centre. generalize (centre a b c), (orientation a b c). intros [] o O.
  apply (same_sign_by (o * o)); [nra | expand; now field].
Qed.

Definition determinant (u v w : vector) :=
  vx u * (vy v * vt w - vt v * vy w) - vy u * (vx v * vt w - vt v * vx w)
  + vt u * (vx v * vy w - vy v * vx w).

Theorem orientation_is_lorentzian (a b c : site) : valid a -> valid b -> valid c ->
  same_sign (orientation a b c)
    (determinant (on_sheet (at_ a)) (on_sheet (at_ b)) (on_sheet (at_ c))).
Proof.
  intros [] [] []. apply (same_sign_by (gap (at_ a) * gap (at_ b) * gap (at_ c))); [positive |].
  destruct a as [[]], b as [[]], c as [[]]. expand. field. lra.
Qed.

(* With a wall in the last row, minus the determinant is positive for a centre on its left.
#| src/predicates/mod.rs
#> let wall = Lifted::wall(Geometry::Hyperbolic, &from.lifted::<S>(), &to.lifted());
#> formulas::power([&a.lifted(), &b.lifted(), &c.lifted(), &wall]).negated()
*)
Theorem a_wall_tests_the_side_of_the_centre (a b c : lifted) (from to : site) :
  valid from -> valid to -> 0 < orientation a b c ->
  same_sign (- power a b c (hyperbolic_wall from to))
    (determinant (on_sheet (at_ from)) (on_sheet (at_ to)) (power_centre a b c)).
Proof.
  intros [] [] O.
  apply (same_sign_by (gap (at_ from) * gap (at_ to) * orientation a b c)); [positive |].
  replace (power a b c (hyperbolic_wall from to))
    with (- apply (hyperbolic_wall from to) (centre a b c))
    by (generalize (lifted_of from), (lifted_of to); intros [] []; destruct a, b, c; expand; ring).
  unfold power_centre. revert O. generalize (centre a b c), (orientation a b c). intros [] o O.
  destruct from as [[]], to as [[]]. expand. field. lra.
Qed.

Definition in_circle (a b c d : R * R) :=
  let row u := let v := (fst u - fst d, snd u - snd d) in Vector (fst v) (snd v) (square v) in
  determinant (row a) (row b) (row c).

(* This is what lets the crate `robust` decide for equal weights. *)
Theorem equal_weights_give_the_euclidean_test a b c d w :
  let s u := Site u w in
  power (s a) (s b) (s c) (s d) = 8 * w * in_circle a b c d /\
  power (flat_of (s a)) (flat_of (s b)) (flat_of (s c)) (flat_of (s d)) = 4 * in_circle a b c d.
Proof. destruct a, b, c, d. expand. split; ring. Qed.

Definition flat_dual (y : R * R) (k : R) := Vector (- fst y) (- snd y) (square y - k).

Lemma apply_flat_dual s y k :
  apply (flat_of s) (flat_dual y k) = q (flat_of s) + (euclidean_power_at s y - k).
Proof. destruct s as [[]], y. expand. ring. Qed.

Theorem power_compares_euclidean_powers (a b c d : site) y k :
  0 < orientation (flat_of a) (flat_of b) (flat_of c) ->
  euclidean_power_at a y = k -> euclidean_power_at b y = k -> euclidean_power_at c y = k ->
  same_sign (power (flat_of a) (flat_of b) (flat_of c) (flat_of d)) (k - euclidean_power_at d y).
Proof.
  intros O A B C.
  rewrite (power_at_a_tight_point _ _ _ _ (flat_dual y k)) by (rewrite apply_flat_dual; lra).
  rewrite apply_flat_dual. apply (same_sign_by _ _ _ O). ring.
Qed.

Theorem a_euclidean_wall_holds_the_points_on_its_left (from to : site) y k :
  let wall := euclidean_wall (flat_of from) (flat_of to) in
  let flat u := Vector (fst u) (snd u) 1 in
  apply wall (flat_dual y k) - q wall = 4 * determinant (flat (at_ from)) (flat (at_ to)) (flat y).
Proof. destruct from as [[]], to as [[]], y. expand. ring. Qed.
