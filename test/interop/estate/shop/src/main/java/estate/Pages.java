package estate;

import java.util.List;
import java.util.stream.IntStream;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.SliceImpl;
import org.springframework.data.web.PagedModel;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The numbers below `total`, in each form in which Spring Data pages them. */
@RestController
@RequestMapping("/numbers")
public class Pages {
  @GetMapping("/page")
  public Page<Integer> asPage(@RequestParam int total, @ParameterObject Pageable pageable) {
    List<Integer> content = IntStream.range(0, total).skip(pageable.getOffset()).limit(pageable.getPageSize()).boxed().toList();
    return new PageImpl<>(content, pageable, total);
  }

  @GetMapping("/model")
  public PagedModel<Integer> asModel(@RequestParam int total, @ParameterObject Pageable pageable) {
    return new PagedModel<>(asPage(total, pageable));
  }

  @GetMapping("/slice")
  public Slice<Integer> asSlice(@RequestParam int total, @ParameterObject Pageable pageable) {
    Page<Integer> page = asPage(total, pageable);
    return new SliceImpl<>(page.getContent(), pageable, page.hasNext());
  }
}
