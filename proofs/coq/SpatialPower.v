(* In H³, the sign of each determinant answers the geometric question that it is named for. *)

Require Import Reals Lra Vectors SpatialFormulas Sites.
Open Scope R_scope.

Record site3 := Site3 { place3 : point3; weight3 : R }.

Definition valid3 (s : site3) := 0 < gap3 (place3 s) /\ 0 < weight3 s.

Definition row3 (s : site3) := site_row3 (place3 s) 1 (weight3 s) 1.
Coercion row3 : site3 >-> lifted3.

Definition dot3 (a b : vector3) := v1 a * v1 b + v2 a * v2 b + v3 a * v3 b + v4 a * v4 b.
Definition lorentz3 (a b : vector3) := v1 a * v1 b + v2 a * v2 b + v3 a * v3 b - v4 a * v4 b.
Definition scaled3 (k : R) (a : vector3) := Vector3 (k * v1 a) (k * v2 a) (k * v3 a) (k * v4 a).
Definition times3 (k : R) (a : lifted3) := Lifted3 (scaled3 k (p3 a)) (k * q3 a).

Definition on_sheet3 (u : point3) :=
  scaled3 (/ gap3 u) (Vector3 (2 * u1 u) (2 * u2 u) (2 * u3 u) (1 + square3 u)).

Theorem on_sheet3_is_on_the_hyperboloid u : 0 < gap3 u -> lorentz3 (on_sheet3 u) (on_sheet3 u) = -1.
Proof. destruct u. expand. intro. field. lra. Qed.

(* cosh d(s, y) / w, for y on the hyperboloid. *)
Definition power3_at (s : site3) (y : vector3) := - lorentz3 (on_sheet3 (place3 s)) y / weight3 s.

(* The vector m of the formulas, for a point y at which the power is k. *)
Definition dual3 (y : vector3) (k : R) := Vector3 (- v1 y / k) (- v2 y / k) (- v3 y / k) (v4 y / k).

Definition volume (a b c d : lifted3) := orientation3 (p3 a) (p3 b) (p3 c) (p3 d).

Lemma q3_positive (s : site3) : valid3 s -> 0 < q3 s.
Proof. destruct s as [[]]. expand. intros []. nra. Qed.

Lemma dot_dual (s : site3) y k : valid3 s -> k <> 0 ->
  dot3 (p3 s) (dual3 y k) = q3 s * (power3_at s y / k).
Proof. destruct s as [[]], y. expand. intros [] ?. field. lra. Qed.

Lemma power3_by_slacks a b c d e m :
  let slack s := q3 s - dot3 (p3 s) m in
  power3 a b c d e = slack a * volume b c d e - slack b * volume a c d e + slack c * volume a b d e
    - slack d * volume a b c e + slack e * volume a b c d.
Proof. destruct a as [[]], b as [[]], c as [[]], d as [[]], e as [[]], m. expand. ring. Qed.

(* This holds for walls as for sites: the last row is positive just if it cuts off the corner. *)
Theorem power3_tests_the_corner a b c d e m : 0 < volume a b c d ->
  dot3 (p3 a) m = q3 a -> dot3 (p3 b) m = q3 b -> dot3 (p3 c) m = q3 c -> dot3 (p3 d) m = q3 d ->
  same_sign (power3 a b c d e) (q3 e - dot3 (p3 e) m).
Proof.
  intros O A B C D. apply (same_sign_by _ _ _ O).
  rewrite (power3_by_slacks a b c d e m), A, B, C, D. ring.
Qed.

(* Where four sites have one power k, the determinant is positive just if the fifth has less. *)
Theorem power3_compares_powers (a b c d e : site3) y k :
  valid3 a -> valid3 b -> valid3 c -> valid3 d -> valid3 e -> 0 < volume a b c d -> 0 < k ->
  power3_at a y = k -> power3_at b y = k -> power3_at c y = k -> power3_at d y = k ->
  same_sign (power3 a b c d e) (k - power3_at e y).
Proof.
  intros ? ? ? ? E O K A B C D.
  assert (tight : forall s : site3, valid3 s -> power3_at s y = k -> dot3 (p3 s) (dual3 y k) = q3 s)
    by (intros s V P; rewrite dot_dual, P by (assumption || lra); field; lra).
  destruct (power3_tests_the_corner a b c d e (dual3 y k)) as [n [N ->]]; auto.
  rewrite dot_dual by (assumption || lra). pose proof (q3_positive e E).
  apply (same_sign_by (n * q3 e / k)); [positive | field; lra].
Qed.

(* Such a corner exists for every proper tetrahedron, so the two theorems are never empty. *)
Theorem four_rows_have_a_corner a b c d : volume a b c d <> 0 -> exists m,
  dot3 (p3 a) m = q3 a /\ dot3 (p3 b) m = q3 b /\ dot3 (p3 c) m = q3 c /\ dot3 (p3 d) m = q3 d.
Proof.
  intro O. set (cramer x y z t := - power3 a b c d (Lifted3 (Vector3 x y z t) 0)).
  set (m := Vector3 (cramer 1 0 0 0) (cramer 0 1 0 0) (cramer 0 0 1 0) (cramer 0 0 0 1)).
  exists (scaled3 (/ volume a b c d) m).
  assert (divide : forall s, dot3 (p3 s) m = q3 s * volume a b c d ->
    dot3 (p3 s) (scaled3 (/ volume a b c d) m) = q3 s).
  { revert O. generalize m, (volume a b c d). clear. intros [] o O [[]]. expand. intro E.
    apply (Rmult_eq_reg_r o); [rewrite <- E; now field | easy]. }
  repeat split; apply divide; clear; destruct a as [[]], b as [[]], c as [[]], d as [[]];
    expand; ring.
Qed.

Definition determinant3 (a b c : vector3) :=
  v1 a * (v2 b * v3 c - v3 b * v2 c) - v2 a * (v1 b * v3 c - v3 b * v1 c)
  + v3 a * (v1 b * v2 c - v2 b * v1 c).

Definition minus3 (a b : vector3) :=
  Vector3 (v1 a - v1 b) (v2 a - v2 b) (v3 a - v3 b) (v4 a - v4 b).

Definition klein (p : vector3) := scaled3 (/ v4 p) p.

Lemma time_is_positive (s : site3) : 0 < v4 (p3 s).
Proof. destruct s as [[]]. expand. nra. Qed.

(* Planes are flat in Klein's model, where this is the usual test for a right-handed tetrahedron. *)
Theorem orientation3_is_that_of_the_klein_points (a b c d : site3) :
  let edge (s : site3) := minus3 (klein (p3 s)) (klein (p3 a)) in
  same_sign (volume a b c d) (determinant3 (edge b) (edge c) (edge d)).
Proof.
  cbv zeta. unfold volume.
  generalize (time_is_positive a), (time_is_positive b), (time_is_positive c), (time_is_positive d).
  generalize (p3 a), (p3 b), (p3 c), (p3 d). clear. intros a b c d ? ? ? ?.
  apply (same_sign_by (v4 a * v4 b * v4 c * v4 d)); [positive |].
  destruct a, b, c, d. expand. field. lra.
Qed.

(* The inequality of a wall holds just at the points that do not see its three counter-clockwise. *)
Theorem a_wall_holds_the_points_behind_it a b c y k : 0 < k ->
  same_sign (dot3 (wall3 a b c) (dual3 y k)) (- orientation3 a b c y).
Proof.
  intro. apply (same_sign_by (/ k)); [positive |]. destruct a, b, c, y. expand. field. lra.
Qed.

(* Clearing denominators multiplies a row by a positive number, which changes no sign. *)
Theorem denominators_scale_a_row3 x y z d above below : d <> 0 -> below <> 0 ->
  site_row3 (Point3 x y z) d above below
  = times3 (d * d * below) (Site3 (Point3 (x / d) (y / d) (z / d)) (above / below)).
Proof. intros. expand. f_equal; [f_equal |]; field; auto. Qed.

Theorem scaling_rows_keeps_signs3 a b c d e i j k l n : 0 < i -> 0 < j -> 0 < k -> 0 < l -> 0 < n ->
  same_sign (volume (times3 i a) (times3 j b) (times3 k c) (times3 l d)) (volume a b c d) /\
  same_sign (power3 (times3 i a) (times3 j b) (times3 k c) (times3 l d) (times3 n e))
    (power3 a b c d e).
Proof.
  destruct a as [[]], b as [[]], c as [[]], d as [[]], e as [[]]. intros. split.
  - apply (same_sign_by (i * j * k * l)); [positive | expand; ring].
  - apply (same_sign_by (i * j * k * l * n)); [positive | expand; ring].
Qed.

(* Isometries act linearly on p and keep q. Those that keep orientation have the determinant 1. *)
Theorem linear_maps_multiply_by_their_determinant r s t u a b c d e :
  let image x :=
    Lifted3 (Vector3 (dot3 r (p3 x)) (dot3 s (p3 x)) (dot3 t (p3 x)) (dot3 u (p3 x))) (q3 x) in
  let determinant := - orientation3 r s t u in
  volume (image a) (image b) (image c) (image d) = determinant * volume a b c d /\
  power3 (image a) (image b) (image c) (image d) (image e) = determinant * power3 a b c d e.
Proof.
  intros image determinant.
  assert (product : forall a b c d,
    volume (image a) (image b) (image c) (image d) = determinant * volume a b c d)
    by (intros [[]] [[]] [[]] [[]]; destruct r, s, t, u; expand; ring).
  split; [apply product |]. rewrite !(power3_by_slacks _ _ _ _ _ (Vector3 0 0 0 0)), !product.
  unfold dot3. cbn [v1 v2 v3 v4 q3 image]. ring.
Qed.

(* The determinant that the crate `robust` calls `insphere`. *)
Definition in_sphere (a b c d e : point3) :=
  let row u := let v := Point3 (u1 u - u1 e) (u2 u - u2 e) (u3 u - u3 e) in
    Vector3 (u1 v) (u2 v) (u3 v) (square3 v) in
  - orientation3 (row a) (row b) (row c) (row d).

(* For equal weights it has the opposite sign.
#| src/predicates/spatial/items.rs
#> Stage::Adaptive.decided(0.0.partial_cmp(&robust::insphere(a?, b?, c?, d?, e?)))
*)
Theorem equal_weights_give_the_euclidean_sphere a b c d e w :
  let s u := Site3 u w in
  power3 (s a) (s b) (s c) (s d) (s e) = - 16 * w * in_sphere a b c d e.
Proof. destruct a, b, c, d, e. expand. ring. Qed.
