(* The symbolic tie-break of the public predicate never gives zero for a proper triangle, and it
   gives the sign that the determinant has once the weights are raised a little.

#| src/predicates/mod.rs
#> pub fn in_power_circle_perturbed(sites: [&Site; 4], indices: [usize; 4]) -> Ordering {
#>     let [a, b, c, d] = sites;
#>     in_power_circle(a, b, c, d).then_with(|| {
#>         let mut cofactors =
#>             [0, 1, 2, 3].map(|k| (indices[k], [[c, b, d], [a, c, d], [b, a, d], [a, b, c]][k]));
#>         cofactors.sort_by_key(|&(index, _)| index);
#>         let mut signs = cofactors.into_iter().map(|(_, [p, q, r])| orientation(p, q, r));
#>         signs.find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
#>     })
#> }
*)

Require Import Reals Lra List Permutation Vectors Formulas Sites.
Import ListNotations.
Open Scope R_scope.

Inductive place := A | B | C | D.

Definition cofactor (a b c d : lifted) (k : place) :=
  match k with
  | A => orientation c b d
  | B => orientation a c d
  | C => orientation b a d
  | D => orientation a b c
  end.

Fixpoint first_nonzero (values : list R) :=
  match values with
  | [] => 0
  | value :: rest => if Req_EM_T value 0 then first_nonzero rest else value
  end.

(* The four places are in the order of their sites' indices. *)
Definition tie_break (a b c d : lifted) (order : list place) :=
  first_nonzero (power a b c d :: map (cofactor a b c d) order).

Lemma first_nonzero_finds value values : In value values -> value <> 0 -> first_nonzero values <> 0.
Proof.
  induction values as [| head rest IH]; simpl; [easy |].
  destruct (Req_EM_T head 0); intros [] ?; auto; congruence.
Qed.

Theorem tie_break_is_never_zero a b c d order :
  Permutation [A; B; C; D] order -> orientation a b c <> 0 -> tie_break a b c d order <> 0.
Proof.
  intro P. apply first_nonzero_finds. right.
  apply (in_map (cofactor a b c d) order D), (Permutation_in D P). simpl. auto.
Qed.

Fixpoint horner (values : list R) (e : R) :=
  match values with
  | [] => 0
  | value :: rest => value + e * horner rest e
  end.

Definition when_small (P : R -> Prop) := exists bound, 0 < bound /\ forall e, 0 < e < bound -> P e.

Lemma horner_is_bounded values :
  exists M, 0 < M /\ forall e, 0 < e < 1 -> - M < horner values e < M.
Proof.
  induction values as [| value rest [M [positive IH]]]; simpl.
  - exists 1. split; intros; lra.
  - exists (M + value * value + 1). split; [nra |]. intros e E. specialize (IH e E).
    assert (- M < e * horner rest e < M) by nra. nra.
Qed.

Lemma first_nonzero_gives_the_sign values :
  when_small (fun e => same_sign (horner values e) (first_nonzero values)).
Proof.
  induction values as [| value rest [bound [positive IH]]]; simpl.
  - exists 1. split; [lra |]. intros. apply (same_sign_by 1); lra.
  - destruct (Req_EM_T value 0) as [-> | nonzero].
    + exists bound. split; [easy |]. intros e E. destruct (IH e E) as [k [K ->]].
      apply (same_sign_by (e * k)); [nra | ring].
    + destruct (horner_is_bounded rest) as [M [large bounded]].
      pose proof (Rabs_pos_lt value nonzero).
      exists (Rmin 1 (Rabs value / M)). split; [apply Rmin_pos; positive |].
      intros e [E small]. apply Rmin_Rgt_l in small. destruct small as [below_one small].
      specialize (bounded e (conj E below_one)).
      assert (near : e * M < Rabs value).
      { replace (Rabs value) with (Rabs value / M * M) by (field; lra). nra. }
      assert (agree : 0 < (value + e * horner rest e) * value).
      { assert (- (e * M) < e * horner rest e < e * M) by nra.
        revert near. unfold Rabs. destruct Rcase_abs; nra. }
      apply (same_sign_by ((value + e * horner rest e) * value / (value * value))).
      * apply Rdiv_lt_0_compat; [easy | nra].
      * now field.
Qed.

(* e for the first place in the order, e² for the second, and so on. *)
Fixpoint rise (order : list place) (e : R) (k : place) :=
  match order with
  | [] => 0
  | head :: rest =>
      e * (match head, k with A, A | B, B | C, C | D, D => 1 | _, _ => 0 end + rise rest e k)
  end.

Definition raised (s : site) (amount : R) := Site (at_ s) (weight s + amount / gap (at_ s)).

Lemma raised_row s amount : valid s ->
  lifted_of (raised s amount) = Lifted (px s) (py s) (pt s) (q s + amount).
Proof. destruct s as [[]]. expand. intros []. f_equal; field; lra. Qed.

Lemma rises_sum_to_a_polynomial (f : place -> R) order e :
  e * horner (map f order) e
  = rise order e A * f A + rise order e B * f B + rise order e C * f C + rise order e D * f D.
Proof. induction order as [| [] rest IH]; simpl; rewrite ?IH; ring. Qed.

Theorem tie_break_is_the_sign_for_raised_weights (a b c d : site) order :
  valid a -> valid b -> valid c -> valid d ->
  when_small (fun e =>
    let up s k := raised s (rise order e k) in
    same_sign (power (up a A) (up b B) (up c C) (up d D)) (tie_break a b c d order)).
Proof.
  intros. unfold tie_break.
  destruct (first_nonzero_gives_the_sign (power a b c d :: map (cofactor a b c d) order))
    as [bound [positive sign]].
  exists bound. split; [easy |]. intros e E. specialize (sign e E). cbv zeta.
  rewrite !raised_row by assumption.
  match goal with _ : same_sign ?t _ |- same_sign ?s _ => replace s with t; [easy |] end.
  cbn [horner]. rewrite rises_sum_to_a_polynomial.
  generalize (rise order e), (lifted_of a), (lifted_of b), (lifted_of c), (lifted_of d).
  intros f [] [] [] []. clear. expand. ring.
Qed.
