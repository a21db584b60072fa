#pragma once

#include "io/bind/draft.h"

namespace costwise {

/// Whether the rules compare it with nothing but words such as yes and no.
bool isComparedWithYesOrNo(const TestDraft& owner);

/// Gives a test that is neither a node nor a column its answers and their chances.
void settleIndependent(const Draft& draft, TestDraft& owner);

/// Takes the answers that the cost table lists.
void takeListedAnswers(const Draft& draft, TestDraft& owner);

/// Takes the answers that the rules imply: the intervals between a measurement's thresholds, or the
/// answers that they name and "other".
void takeImpliedAnswers(const Draft& draft, TestDraft& owner);

/// Warns of a gap between intervals, and refuses those that overlap unless they may.
void checkIntervals(Source& source, const TestDraft& owner, std::span<const Cell> answers,
                    bool mayOverlap);
void checkListedIntervals(const Draft& draft, const TestDraft& owner);

/// The answer that the cost table's `state` names, or else the one that reads as true.
AnswerId answerThatCountsAsTrue(const TestDraft& owner, std::span<const std::string> answers);

/// For each of the formula's conditions, the answers for which it holds.
std::vector<Atom> atomsOf(Draft& draft);

}  // namespace costwise
