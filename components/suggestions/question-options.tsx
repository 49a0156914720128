/** For a `select`, whose empty value is every question. */
export const QuestionOptions = ({ ids }: { ids: string[] }) => (
  <>
    <option value="">All questions</option>
    {ids.map((id) => (
      <option key={id} value={id}>
        {id}
      </option>
    ))}
  </>
);
