(* The tests that clip cells at a ball, and at the rim, where 1/cosh² R is 0.

#| src/diagram/plane/clip.rs
#> Self::Form(disk, [a, b]) => {
#>     formulas::ball_form(&S::fraction(&disk.sech_squared), &centre(a), &centre(b))
#> }
#| src/diagram/plane/clip.rs
#> formulas::ball_discriminant(&S::fraction(&disk.sech_squared)
#| src/diagram/plane/clip.rs
#> Self::Origin([a, b]) => formulas::advantage_at_origin(&lifted(a), &lifted(b)),
*)

Require Import Reals Lra Vectors Formulas Sites Power.
Open Scope R_scope.

Section Ball.

(* 1/cosh² R is above/below. *)
Context (above below : R) (sech : 0 <= above) (denominator : 0 < below).

Let form := ball_form above below.
Let Q m := form m m.

(* The time of a point of the hyperboloid is the cosh of its distance from the origin. So Q is
   negative just if that is less than cosh R, and always at the rim. *)
Theorem the_form_compares_with_the_radius y k : lorentz y y = -1 -> k <> 0 ->
  same_sign (Q (dual y k)) (above / below * (vt y * vt y) - 1).
Proof.
  intros Y K. apply (same_sign_by (below / (k * k))); [apply Rdiv_lt_0_compat; nra |].
  replace (above / below * (vt y * vt y) - 1) with (above / below * (vt y * vt y) + lorentz y y)
    by lra.
  clear Y. destruct y. expand. field. lra.
Qed.

Lemma cauchy_schwarz x y u v :
  (x * u + y * v) * (x * u + y * v) <= (x * x + y * y) * (u * u + v * v).
Proof. pose proof (Rle_0_sqr (x * v - y * u)). unfold Rsqr in *. lra. Qed.

(* At a vector of the closed light cone, the row of a point has the sign of its time. *)
Lemma a_row_has_the_sign_of_time (s : site) m : 0 < gap (at_ s) -> lorentz m m <= 0 -> vt m <> 0 ->
  0 < apply s m * vt m.
Proof.
  destruct s as [[x y] w], m as [u v t]. intros G L T.
  pose proof (cauchy_schwarz x y u v) as C. expand.
  set (n := x * x + y * y) in *. set (i := x * u + y * v) in *.
  assert (0 <= n < 1) by (unfold n in *; nra). assert (0 < t * t) by nra.
  assert (I : i * i <= n * (t * t)) by (eapply Rle_trans; [exact C | apply Rmult_le_compat_l; lra]).
  assert (2 * (- i * t) < (1 + n) * (t * t)); [| unfold i, n in *; lra].
  clearbody i n. clear C G L.
  assert (0 < (1 - n) * (1 - n) * (t * t)) by positive.
  assert (S : 4 * (i * i) < (1 + n) * (1 + n) * (t * t)) by lra.
  apply (Rmult_lt_compat_r (t * t)) in S; [| easy].
  assert (0 < (1 + n) * (t * t)) by positive.
  apply Rnot_le_lt. intro big.
  pose proof (Rmult_le_compat _ _ _ _ (Rlt_le _ _ H2) (Rlt_le _ _ H2) big big). lra.
Qed.

Lemma inside_is_causal m : Q m <= 0 -> lorentz m m <= 0.
Proof.
  unfold Q, form, ball_form. fold (lorentz m m). generalize (lorentz m m). intros l L.
  assert (0 <= vt m * vt m * above) by (apply Rmult_le_pos; nra). nra.
Qed.

(* Q is also negative on the opposite cone, but no point of a cell lies there. *)
Theorem a_point_of_a_cell_with_a_negative_form_is_in_the_plane (s : site) m :
  valid s -> 0 < apply s m -> Q m < 0 -> lorentz m m < 0 /\ 0 < vt m.
Proof.
  intros [G _] P N. assert (L : lorentz m m < 0).
  { revert N. unfold Q, form, ball_form. fold (lorentz m m). generalize (lorentz m m). intros l N.
    assert (0 <= vt m * vt m * above) by (apply Rmult_le_pos; nra). nra. }
  assert (T : vt m <> 0) by (clear - L; destruct m; expand; nra).
  pose proof (a_row_has_the_sign_of_time s m G (Rlt_le _ _ L) T). split; [easy | nra].
Qed.

(* The walls of a ball are points of weight zero. Their corners and sides lie strictly outside. *)
Theorem a_wall_lies_beyond_the_ball u m : 0 < gap u -> m <> Vector 0 0 0 ->
  apply (Site u 0) m = 0 -> 0 < Q m.
Proof.
  intros G M tight. apply Rnot_le_lt. intro N. apply inside_is_causal in N.
  destruct (Req_dec (vt m) 0) as [T | T].
  - apply M. clear - N T. destruct m. expand. subst. f_equal; nra.
  - pose proof (a_row_has_the_sign_of_time (Site u 0) m G N T) as P. rewrite tight in P. lra.
Qed.

Definition mix (s : R) (a : vector) (t : R) (b : vector) :=
  Vector (s * vx a + t * vx b) (s * vy a + t * vy b) (s * vt a + t * vt b).

Lemma form_of_a_mix s a t b : Q (mix s a t b) = s * s * Q a + 2 * (s * t) * form a b + t * t * Q b.
Proof. destruct a, b. expand. ring. Qed.

Lemma a_quadratic_dips A B C :
  A < 0 \/ C < 0 \/ B < 0 /\ 0 < B * B - A * C <->
  exists s t, 0 <= s /\ 0 <= t /\ s * s * A + 2 * (s * t) * B + t * t * C < 0.
Proof.
  clear. split.
  - destruct (Rlt_le_dec A 0); [exists 1, 0; lra |].
    destruct (Rlt_le_dec C 0); [exists 0, 1; lra |].
    intros [| [| [negative discriminant]]]; try lra. destruct (Req_dec A 0) as [-> |].
    + exists (C + 1), (- B). assert (0 <= B * B * C) by (apply Rmult_le_pos; lra). lra.
    + exists (- B), A. assert (0 < A * (B * B - A * C)) by positive. lra.
  - intros (s & t & S & T & dips).
    destruct (Rlt_le_dec A 0); [auto |]. destruct (Rlt_le_dec C 0); [auto |]. do 2 right.
    assert (0 <= s * t) by nra.
    assert (0 <= s * s * A) by (apply Rmult_le_pos; nra).
    assert (0 <= t * t * C) by (apply Rmult_le_pos; nra).
    assert (B < 0) by (apply Rnot_le_lt; intro; assert (0 <= s * t * B) by nra; lra).
    split; [easy |]. destruct (Req_dec A 0) as [-> |]; [nra |].
    apply Rnot_le_lt. intro.
    assert (0 < A * - (s * s * A + 2 * (s * t) * B + t * t * C)) by positive.
    assert (0 <= t * t * (A * C - B * B)) by (apply Rmult_le_pos; nra).
    pose proof (Rle_0_sqr (s * A + t * B)). unfold Rsqr in *. lra.
Qed.

(* A side is the cone between the centres of two faces.
#| src/diagram/plane/clip.rs
#> if ends.iter().any(|&end| self.rim.at(end).is_lt()) {
#>     return true;
#> }
#| src/diagram/plane/clip.rs
#> && vertices.sign(&Clipping::Form(disk, faces)).is_lt()
#> && vertices.sign(&Clipping::Discriminant(disk, faces)).is_gt()
*)
Theorem a_side_meets_the_ball_just_if_the_test_says_so a b :
  Q a < 0 \/ Q b < 0 \/ form a b < 0 /\ 0 < ball_discriminant above below a b <->
  exists s t, 0 <= s /\ 0 <= t /\ Q (mix s a t b) < 0.
Proof.
  change (ball_discriminant above below a b) with (form a b * form a b - Q a * Q b).
  rewrite a_quadratic_dips.
  split; intros (s & t & H); exists s, t; now rewrite form_of_a_mix in *.
Qed.

(* Rows are known up to positive factors, and so are the centres of positive faces. *)
Theorem scaling_rows_keeps_the_signs_of_clipping a b c i j k u v s t :
  0 < s -> 0 < t ->
  let scaled n m := mix n m 0 m in
  centre (times i a) (times j b) (times k c) = scaled (i * j * k) (centre a b c) /\
  same_sign (form (scaled s u) (scaled t v)) (form u v) /\
  same_sign (ball_discriminant above below (scaled s u) (scaled t v))
    (ball_discriminant above below u v).
Proof.
  intros. destruct a, b, c, u, v. repeat split.
  - expand. f_equal; ring.
  - apply (same_sign_by (s * t)); [positive | expand; ring].
  - apply (same_sign_by (s * t * s * t)); [positive | expand; ring].
Qed.

End Ball.

(* A cell whose sides all miss the ball holds all of it or none, and the origin tells which. *)
Theorem the_origin_test_compares_powers (a b : site) : valid a -> valid b ->
  let origin := Vector 0 0 1 in
  same_sign (advantage_at_origin a b) (power_at b origin - power_at a origin).
Proof.
  intros A B. apply (same_sign_by (q a * q b)).
  - apply Rmult_lt_0_compat; now apply q_positive.
  - destruct A, B, a as [[]], b as [[]]. expand. field. lra.
Qed.

Theorem the_origin_test_ignores_walls (a : site) u : valid a ->
  0 < advantage_at_origin a (Site u 0).
Proof.
  intro A. replace (advantage_at_origin a (Site u 0)) with ((1 + square u) * q a)
    by (destruct a as [[]], u; expand; ring).
  apply Rmult_lt_0_compat; [unfold square; nra | now apply q_positive].
Qed.
