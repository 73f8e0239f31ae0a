(* The predicates do not change when an isometry moves all their sites. *)

Require Import Reals Lra Vectors Formulas Sites.
Open Scope R_scope.

(* |a|² − |b|², which is positive just if the element maps the disk to itself. *)
Definition norm (g : element) := square (re_a g, im_a g) - square (re_b g, im_b g).

Definition above (g : element) (z : R * R) :=
  (re_a g * fst z - im_a g * snd z + re_b g, re_a g * snd z + im_a g * fst z + im_b g).
Definition below (g : element) (z : R * R) :=
  (re_b g * fst z + im_b g * snd z + re_a g, re_b g * snd z - im_b g * fst z - im_a g).
Definition quotient (s t : R * R) :=
  ((fst s * fst t + snd s * snd t) / square t, (snd s * fst t - fst s * snd t) / square t).

(* (az + b)/(b̄z + ā), with the weight kept. *)
Definition move (g : element) (s : site) :=
  Site (quotient (above g (at_ s)) (below g (at_ s))) (weight s).

Definition moved (g : element) (s : site) :=
  moved_site g (fst (at_ s)) (snd (at_ s)) 1 (weight s) 1.

Lemma below_positive g s : 0 < norm g -> valid s -> 0 < square (below g (at_ s)).
Proof.
  intros G [V _].
  replace (square (below g (at_ s))) with (square (above g (at_ s)) + norm g * gap (at_ s))
    by (destruct g, s as [[]]; expand; ring).
  unfold square at 1. nra.
Qed.

(* The row that the formulas build for a moved site is that of its image. *)
Theorem a_moved_row_is_the_row_of_the_image g s : 0 < norm g -> valid s ->
  exists k, 0 < k /\ lifted_of (move g s) = times k (moved g s).
Proof.
  intros G V. pose proof (below_positive g s G V).
  exists (/ square (below g (at_ s))). split; [positive |].
  clear G V. destruct g, s as [[]]. expand. f_equal; field; lra.
Qed.

Theorem denominators_scale_a_moved_row g x y d top bottom : d <> 0 -> bottom <> 0 ->
  moved_site g x y d top bottom
  = times (d * d * bottom) (moved g (Site (x / d, y / d) (top / bottom))).
Proof. destruct g. intros. expand. f_equal; field; auto. Qed.

(* An element acts on rows linearly, as a multiple of a Lorentz transformation. *)
Definition act (g : element) (s : lifted) :=
  let (a, b, c, d) := g in
  Lifted
    ((a*a - b*b + c*c - d*d) * px s + 2 * (c*d - a*b) * py s + 2 * (a*c - b*d) * pt s)
    (2 * (a*b + c*d) * px s + (a*a - b*b - c*c + d*d) * py s + 2 * (a*d + b*c) * pt s)
    (2 * (a*c + b*d) * px s + 2 * (a*d - b*c) * py s + (a*a + b*b + c*c + d*d) * pt s)
    (norm g * q s).

Lemma moved_is_linear g s : moved g s = act g s.
Proof. destruct g, s as [[]]. expand. f_equal; ring. Qed.

Definition keeps_signs (f : site -> lifted) (a b c d : site) :=
  same_sign (orientation (f a) (f b) (f c)) (orientation a b c) /\
  same_sign (power (f a) (f b) (f c) (f d)) (power a b c d) /\
  same_sign (lorentz (centre (f a) (f b) (f c)) (centre (f a) (f b) (f c)))
    (lorentz (centre a b c) (centre a b c)).

Lemma centre_of_moved g a b c :
  let (x, y, t) := centre a b c in
  let (u, v, w, _) := act g (Lifted (- x) (- y) t 0) in
  let n := norm g * norm g in
  centre (act g a) (act g b) (act g c) = Vector (- n * u) (- n * v) (n * w).
Proof. destruct g, a, b, c. expand. f_equal; ring. Qed.

Lemma acting_keeps_signs g a b c d : 0 < norm g -> keeps_signs (act g) a b c d.
Proof.
  intro. unfold keeps_signs.
  generalize (lifted_of a), (lifted_of b), (lifted_of c), (lifted_of d). intros s t u v.
  repeat split.
  - apply (same_sign_by (norm g ^ 3)); [now apply pow_lt | destruct g, s, t, u; expand; ring].
  - apply (same_sign_by (norm g ^ 4)); [now apply pow_lt | destruct g, s, t, u, v; expand; ring].
  - apply (same_sign_by (norm g ^ 6)); [now apply pow_lt |].
    pose proof (centre_of_moved g s t u) as E. destruct (centre s t u), g.
    cbv beta iota zeta delta [act] in E |- *. rewrite E. clear. expand. ring.
Qed.

Lemma same_sign_trans r s t : same_sign r s -> same_sign s t -> same_sign r t.
Proof. intros [k [K ->]] [l [L ->]]. apply (same_sign_by (k * l)); [positive | ring]. Qed.

Theorem predicates_are_invariant_under_isometries g a b c d :
  0 < norm g -> valid a -> valid b -> valid c -> valid d -> keeps_signs (move g) a b c d.
Proof.
  intros G A B C D. unfold keeps_signs.
  destruct (a_moved_row_is_the_row_of_the_image g a G A) as [i [I ->]].
  destruct (a_moved_row_is_the_row_of_the_image g b G B) as [j [J ->]].
  destruct (a_moved_row_is_the_row_of_the_image g c G C) as [k [K ->]].
  destruct (a_moved_row_is_the_row_of_the_image g d G D) as [l [L ->]].
  rewrite !moved_is_linear.
  destruct (acting_keeps_signs g a b c d G) as (? & ? & ?).
  destruct (scaling_rows_keeps_signs (act g a) (act g b) (act g c) (act g d) i j k l I J K L)
    as (? & ? & ?).
  repeat split; eapply same_sign_trans; eassumption.
Qed.

(* The remaining isometries are these composed with a reflection, which reverses orientation. *)
Definition reflect (s : site) := Site (fst (at_ s), - snd (at_ s)) (weight s).

Theorem a_reflection_reverses_the_determinants (a b c d : site) :
  let m := centre (reflect a) (reflect b) (reflect c) in
  orientation (reflect a) (reflect b) (reflect c) = - orientation a b c /\
  power (reflect a) (reflect b) (reflect c) (reflect d) = - power a b c d /\
  lorentz m m = lorentz (centre a b c) (centre a b c).
Proof.
  assert (E : forall s, lifted_of (reflect s) = Lifted (px s) (- py s) (pt s) (q s))
    by (intros [[]]; expand; f_equal; ring).
  rewrite !E. generalize (lifted_of a), (lifted_of b), (lifted_of c), (lifted_of d).
  intros [] [] [] []. clear. expand. repeat split; ring.
Qed.
