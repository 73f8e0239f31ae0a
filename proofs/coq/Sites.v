(* What the predicates are meant to decide: sites, their powers, and equality of signs. *)

Require Import Reals Lra Vectors Formulas.
Open Scope R_scope.

Record site := Site { at_ : R * R; weight : R }.

Definition valid (s : site) := 0 < gap (at_ s) /\ 0 < weight s.

(* The point of the hyperboloid over a point of the Poincaré disk. *)
Definition on_sheet (u : R * R) :=
  Vector (2 * fst u / gap u) (2 * snd u / gap u) ((1 + square u) / gap u).

(* cosh d(s, y) / w, for y on the hyperboloid. A cell is where its site's is least. *)
Definition power_at (s : site) (y : vector) := - lorentz (on_sheet (at_ s)) y / weight s.

Definition euclidean_power_at (s : site) (y : R * R) :=
  square (fst y - fst (at_ s), snd y - snd (at_ s)) - weight s.

Definition lifted_of (s : site) := hyperbolic_site (fst (at_ s)) (snd (at_ s)) 1 (weight s) 1.
Definition flat_of (s : site) := euclidean_site (fst (at_ s)) (snd (at_ s)) 1 (weight s) 1.
Coercion lifted_of : site >-> lifted.

Definition times (k : R) (a : lifted) := Lifted (k * px a) (k * py a) (k * pt a) (k * q a).
Definition apply (a : lifted) (m : vector) := px a * vx m + py a * vy m + pt a * vt m.

(* The two are equal up to a positive factor. *)
Definition same_sign (s t : R) := exists k, 0 < k /\ s = k * t.

Lemma same_sign_by (k s t : R) : 0 < k -> s = k * t -> same_sign s t.
Proof. now exists k. Qed.

Theorem same_sign_is_as_named s t :
  same_sign s t -> (0 < s <-> 0 < t) /\ (s = 0 <-> t = 0) /\ (s < 0 <-> t < 0).
Proof. intros [k [positive ->]]. repeat split; intro; nra. Qed.

Ltac positive := repeat (assumption || apply Rmult_lt_0_compat || apply Rinv_0_lt_compat); try lra.

(* Leaves only the arithmetic of the reals. *)
Ltac expand := cbv -[Rplus Rminus Rmult Rdiv Ropp Rinv Rlt Rle IZR] in *.

Theorem on_sheet_is_on_the_hyperboloid u :
  0 < gap u -> lorentz (on_sheet u) (on_sheet u) = -1.
Proof. destruct u. expand. intro. field. lra. Qed.

(* Clearing the denominators of a point and a weight multiplies the row by a positive number, *)
Theorem denominators_scale_a_row x y d above below : d <> 0 -> below <> 0 ->
  let s := Site (x / d, y / d) (above / below) in
  hyperbolic_site x y d above below = times (d * d * below) s /\
  euclidean_site x y d above below = times (d * d * below) (flat_of s).
Proof. intros. expand. split; f_equal; field; auto. Qed.

(* which changes no sign. *)
Theorem scaling_rows_keeps_signs a b c d i j k l : 0 < i -> 0 < j -> 0 < k -> 0 < l ->
  let m := centre (times i a) (times j b) (times k c) in
  same_sign (orientation (times i a) (times j b) (times k c)) (orientation a b c) /\
  same_sign (power (times i a) (times j b) (times k c) (times l d)) (power a b c d) /\
  same_sign (lorentz m m) (lorentz (centre a b c) (centre a b c)).
Proof.
  destruct a, b, c, d. intros. repeat split.
  - apply (same_sign_by (i * j * k)); [positive | expand; ring].
  - apply (same_sign_by (i * j * k * l)); [positive | expand; ring].
  - apply (same_sign_by (i * j * k * (i * j * k))); [positive | expand; ring].
Qed.
