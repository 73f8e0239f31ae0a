(* The tie-break of planar diagrams. The edge from a to b has the faces a b c and b a d, whose rows
   lie in one plane, and it flips if c or d has the least index. That is the sign that the
   determinant takes once the weights are raised, by far the most for the least index.

#| src/predicates/mod.rs
#> pub(crate) fn tie_flips(ends: [u32; 2], apexes: [u32; 2]) -> bool {
#>     apexes[0].min(apexes[1]) < ends[0].min(ends[1])
#> }
*)

Require Import Reals Lra Lia List Vectors Formulas Sites Power TieBreak.
Import ListNotations.
Open Scope R_scope.

Definition tie_flips (index : place -> nat) :=
  (Nat.min (index C) (index D) < Nat.min (index A) (index B))%nat.

(* Somewhere the inequality of s is tight and the others are strict: its cell has an interior.
   The sites that lack one are removed before any tie is broken. *)
Definition has_interior (s t u v : lifted) :=
  exists m, apply s m = q s /\ q t < apply t m /\ q u < apply u m /\ q v < apply v m.

Definition tied (a b c d : lifted) :=
  0 < orientation a b c /\ 0 < orientation b a d /\ power a b c d = 0 /\
  has_interior a b c d /\ has_interior b a c d.

Lemma power_by_cofactors a b c d m :
  let slack (s : lifted) := q s - apply s m in let f := cofactor a b c d in
  power a b c d = slack a * f A + slack b * f B + slack c * f C + slack d * f D.
Proof. destruct a, b, c, d, m. expand. ring. Qed.

Theorem a_tied_quadrilateral_is_strictly_convex a b c d : tied a b c d ->
  let f := cofactor a b c d in f A < 0 /\ f B < 0 /\ 0 < f C /\ 0 < f D.
Proof.
  intros (left & right & flat & (m & M & ? & ? & ?) & (n & N & ? & ? & ?)).
  pose proof (power_by_cofactors a b c d m) as at_m.
  pose proof (power_by_cofactors a b c d n) as at_n.
  cbv beta iota zeta delta [cofactor] in *. rewrite flat in at_m, at_n.
  rewrite M in at_m. rewrite N in at_n.
  repeat split; try assumption; [clear at_m | clear at_n]; nra.
Qed.

(* The site at `first` has the least index. Only walls, which come last, can share one. *)
Definition leads (index : place -> nat) first :=
  forall k, k <> first -> (index first < index k)%nat.

Lemma the_rule_is_the_leading_cofactor a b c d index first : tied a b c d -> leads index first ->
  cofactor a b c d first <> 0 /\ (tie_flips index <-> 0 < cofactor a b c d first).
Proof.
  intros T L. destruct (a_tied_quadrilateral_is_strictly_convex a b c d T) as (? & ? & ? & ?).
  pose proof (L A) as LA. pose proof (L B) as LB. pose proof (L C) as LC. pose proof (L D) as LD.
  clear L T. unfold tie_flips.
  destruct first; try specialize (LA ltac:(easy)); try specialize (LB ltac:(easy));
    try specialize (LC ltac:(easy)); try specialize (LD ltac:(easy));
    (split; [lra | split; intro; (lra || (exfalso; lia) || lia)]).
Qed.

Theorem diagrams_break_ties_as_the_public_predicate_does a b c d index first rest :
  tied a b c d -> leads index first ->
  tie_flips index <-> 0 < tie_break a b c d (first :: rest).
Proof.
  intros T L. destruct (the_rule_is_the_leading_cofactor a b c d index first T L) as [nonzero rule].
  destruct T as (_ & _ & flat & _). unfold tie_break. cbn [map first_nonzero].
  destruct (Req_EM_T (power a b c d) 0); [| easy].
  now destruct (Req_EM_T (cofactor a b c d first) 0).
Qed.

(* Raising a weight raises q, in either geometry. A wall is raised by 0. *)
Definition lifted_by (s : lifted) (amount : R) := Lifted (px s) (py s) (pt s) (q s + amount).

Theorem raising_a_weight_raises_q (s : site) amount :
  let heavier := Site (at_ s) (weight s + amount) in
  lifted_of heavier = lifted_by s (gap (at_ s) * amount) /\
  flat_of heavier = lifted_by (flat_of s) amount.
Proof. destruct s as [[]]. expand. split; f_equal; ring. Qed.

Lemma a_small_term t f bound : 0 <= t <= bound -> - (bound * Rabs f) <= t * f <= bound * Rabs f.
Proof. unfold Rabs. destruct Rcase_abs; nra. Qed.

Lemma one_term_dominates f g h i : f <> 0 ->
  when_small (fun e => forall t u v w, 0 < t ->
    0 <= u <= e * t -> 0 <= v <= e * t -> 0 <= w <= e * t ->
    let sum := t * f + u * g + v * h + w * i in sum <> 0 /\ (0 < f <-> 0 < sum)).
Proof.
  intro F. pose proof (Rabs_pos_lt f F).
  pose proof (Rabs_pos g). pose proof (Rabs_pos h). pose proof (Rabs_pos i).
  set (M := Rabs g + Rabs h + Rabs i + 1). assert (0 < M) by (unfold M; lra).
  exists (Rabs f / M). split; [positive |]. intros e [E small] t u v w T U V W.
  assert (near : e * M < Rabs f).
  { replace (Rabs f) with (Rabs f / M * M) by (field; lra). now apply Rmult_lt_compat_r. }
  apply (Rmult_lt_compat_l t _ _ T) in near. assert (0 < e * t) by positive.
  pose proof (a_small_term u g _ U). pose proof (a_small_term v h _ V).
  pose proof (a_small_term w i _ W). unfold M in near. cbv zeta.
  assert (0 < f /\ Rabs f = f \/ f < 0 /\ Rabs f = - f) as [[? size] | [? size]]
    by (unfold Rabs; destruct Rcase_abs; lra);
    rewrite size in near; (split; [| split]; lra).
Qed.

Theorem a_tie_flips_just_if_raised_weights_flip_it a b c d index first :
  tied a b c d -> leads index first ->
  when_small (fun e => forall up : place -> R,
    0 < up first -> (forall k, k <> first -> 0 <= up k <= e * up first) ->
    let raised_power :=
      power (lifted_by a (up A)) (lifted_by b (up B)) (lifted_by c (up C)) (lifted_by d (up D)) in
    raised_power <> 0 /\ (tie_flips index <-> 0 < raised_power)).
Proof.
  intros T L. destruct (the_rule_is_the_leading_cofactor a b c d index first T L) as [nonzero rule].
  destruct T as (_ & _ & flat & _). set (f := cofactor a b c d) in *.
  set (next k := match k with A => B | B => C | C => D | D => A end).
  set (g := next first). set (h := next g). set (i := next h).
  destruct (one_term_dominates (f first) (f g) (f h) (f i) nonzero) as [bound [positive sign]].
  exists bound. split; [easy |]. intros e E up U rest. cbv zeta. rewrite rule.
  match goal with |- ?p <> 0 /\ _ =>
    replace p with (power a b c d + (up first * f first + up g * f g + up h * f h + up i * f i))
  end.
  - rewrite flat, Rplus_0_l. apply (sign e E); try apply rest; now destruct first.
  - clear. destruct a, b, c, d, first; expand; ring.
Qed.
