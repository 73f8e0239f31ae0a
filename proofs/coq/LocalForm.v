(* The 3×3 forms that the f64 filters evaluate in the frame of one site have the signs of the
   determinants that the exact stage evaluates. *)

Require Import Reals Lra Vectors Formulas Filters Sites.
Open Scope R_scope.

Definition spoke_of (a b : site) := hyperbolic (at_ a) (at_ b).
Definition row_of (a b : site) := row (spoke_of a b) ((weight a - weight b) / weight a).

(* The local row is a linear function of the global one. *)
Definition local (a : site) (s : lifted) :=
  let (x, y) := at_ a in
  let inner := x * px s + y * py s in
  Row (gap (x, y) * px s / 2 + x * (inner - pt s))
    (gap (x, y) * py s / 2 + y * (inner - pt s))
    ((1 + square (x, y)) * pt s / 2 - inner - gap (x, y) * q s / weight a / 2).

Lemma row_is_linear a b : weight a <> 0 -> row_of a b = local a b.
Proof. destruct a as [[]], b as [[]]. expand. intro. f_equal; now field. Qed.

Theorem local_orientation_is_the_orientation (a b c : site) : valid a ->
  same_sign (local_orientation (spoke_of a b) (spoke_of a c)) (orientation a b c).
Proof.
  intros []. apply (same_sign_by (gap (at_ a) / 4)); [positive |].
  destruct a as [[]], b as [[]], c as [[]]. expand. field.
Qed.

Theorem local_power_is_the_power (a b c d : site) : valid a ->
  same_sign (local_power (row_of a b) (row_of a c) (row_of a d)) (power a b c d).
Proof.
  intros []. rewrite !row_is_linear by lra.
  generalize (lifted_of b), (lifted_of c), (lifted_of d). intros [] [] [].
  apply (same_sign_by (gap (at_ a) * gap (at_ a) / weight a / 8)); [positive |].
  destruct a as [[]]. expand. field. lra.
Qed.

(* The vertex x/w of the hull. *)
Definition vertex (s : lifted) := Row (px s / q s) (py s / q s) (pt s / q s).

Theorem power_of_the_chords_is_the_power (a b c d : lifted) :
  0 < q a -> 0 < q b -> 0 < q c -> 0 < q d ->
  let to s := chord (vertex a) (vertex s) in
  same_sign (local_power (to b) (to c) (to d)) (power a b c d).
Proof.
  intros. apply (same_sign_by (/ q a * / q b * / q c * / q d)); [positive |].
  destruct a, b, c, d. expand. field. lra.
Qed.

Theorem local_spacelike_is_the_norm_of_the_centre (a b c : site) : valid a ->
  same_sign (local_spacelike (row_of a b) (row_of a c)) (- lorentz (centre a b c) (centre a b c)).
Proof.
  intros []. rewrite !row_is_linear by lra.
  generalize (lifted_of b), (lifted_of c). intros [] [].
  apply (same_sign_by (gap (at_ a) * gap (at_ a) / weight a / weight a / 16)); [positive |].
  destruct a as [[]]. expand. field. lra.
Qed.

Definition flat_spoke_of (a b : site) := euclidean (at_ a) (at_ b).
Definition flat_row_of (a b : site) := row (flat_spoke_of a b) (weight a - weight b).

Theorem euclidean_local_forms_are_the_determinants (a b c d : site) :
  local_orientation (flat_spoke_of a b) (flat_spoke_of a c)
    = orientation (flat_of a) (flat_of b) (flat_of c) /\
  local_power (flat_row_of a b) (flat_row_of a c) (flat_row_of a d)
    = power (flat_of a) (flat_of b) (flat_of c) (flat_of d).
Proof. destruct a as [[]], b as [[]], c as [[]], d as [[]]. expand. split; ring. Qed.
